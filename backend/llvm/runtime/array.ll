; Arrays. A variable is a %while.array: a pointer to the elements, which is null
; for an empty array, and their number.

; Replaces an array by one of zeros, and returns its elements. The old ones are
; released first, so that the two never need memory together.
define internal i64* @while.array.new(%while.array* %array, i64 %length, i32 %line, i32 %column) noinline {
  %allowed = icmp ule i64 %length, 268435456
  br i1 %allowed, label %replace, label %fail
replace:
  call void @while.array.set(%while.array* %array, i64* null, i64 0)
  %elements = call i64* @while.allocate(i64 %length, i32 %line, i32 %column)
  call void @while.array.set(%while.array* %array, i64* %elements, i64 %length)
  ret i64* %elements
fail:
  call void @while.stop(i8** @while.size.out.of.range, i64 %length, i64 0, i32 %line, i32 %column)
  unreachable
}

; Replaces an array by a copy of some elements, which may be its own, and returns the copy.
define internal i64* @while.array.copy(%while.array* %array, i64* %original, i64 %length, i32 %line, i32 %column) noinline {
  %elements = call i64* @while.allocate(i64 %length, i32 %line, i32 %column)
  %empty = icmp eq i64 %length, 0
  br i1 %empty, label %done, label %copy
copy:
  %bytes = mul i64 %length, 8
  %size = inttoptr i64 %bytes to i8*
  call i64* @memcpy(i64* %elements, i64* %original, i8* %size)
  br label %done
done:
  call void @while.array.set(%while.array* %array, i64* %elements, i64 %length)
  ret i64* %elements
}

define internal i64* @while.allocate(i64 %length, i32 %line, i32 %column) {
  %empty = icmp eq i64 %length, 0
  br i1 %empty, label %nothing, label %allocate
nothing:
  ret i64* null
allocate:
  %count = inttoptr i64 %length to i8*
  %memory = call i8* @calloc(i8* %count, i8* inttoptr (i32 8 to i8*))
  %refused = icmp eq i8* %memory, null
  br i1 %refused, label %fail, label %done
done:
  %elements = bitcast i8* %memory to i64*
  ret i64* %elements
fail:
  call void @while.stop(i8** @while.out.of.memory, i64 0, i64 0, i32 %line, i32 %column)
  unreachable
}

; Gives an array other elements, and releases those that it had.
define internal void @while.array.set(%while.array* %array, i64* %elements, i64 %length) {
  %elements.at = getelementptr %while.array, %while.array* %array, i32 0, i32 0
  %length.at = getelementptr %while.array, %while.array* %array, i32 0, i32 1
  %old = load i64*, i64** %elements.at
  call void @free(i64* %old)
  store i64* %elements, i64** %elements.at
  store i64 %length, i64* %length.at
  ret void
}

; Releases the own arrays of a procedure that returns. There is at least one.
define internal void @while.array.release(%while.array* %arrays, i32 %count) noinline {
start:
  br label %release
release:
  %i = phi i32 [ 0, %start ], [ %next, %release ]
  %elements.at = getelementptr %while.array, %while.array* %arrays, i32 %i, i32 0
  %elements = load i64*, i64** %elements.at
  call void @free(i64* %elements)
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, %count
  br i1 %more, label %release, label %done
done:
  ret void
}

define internal void @while.out.of.range(i64 %index, i64 %length, i32 %line, i32 %column) cold noinline optnone noreturn {
  call void @while.stop(i8** @while.index.out.of.range, i64 %index, i64 %length, i32 %line, i32 %column)
  unreachable
}

define internal void @while.print.array(i64* %elements, i64 %length, i1 %endline) noinline {
start:
  call void @while.put(i8 91) ; [
  %empty = icmp eq i64 %length, 0
  br i1 %empty, label %done, label %element
element:
  %i = phi i64 [ 0, %start ], [ %next, %comma ]
  %at = getelementptr i64, i64* %elements, i64 %i
  %value = load i64, i64* %at
  call void @while.put.number(i64 %value)
  %next = add i64 %i, 1
  %more = icmp ult i64 %next, %length
  br i1 %more, label %comma, label %done
comma:
  call void @while.put(i8 44) ; ,
  call void @while.put(i8 32)
  br label %element
done:
  call void @while.put(i8 93) ; ]
  call void @while.printed(i1 %endline)
  ret void
}

define internal void @while.final.array(i64 %offset, i64* %elements, i64 %length) noinline {
  call i8 @while.put.name(i64 %offset)
  call void @while.print.array(i64* %elements, i64 %length, i1 true)
  ret void
}

declare void @free(i64*)
declare i64* @memcpy(i64*, i64*, i8*)
