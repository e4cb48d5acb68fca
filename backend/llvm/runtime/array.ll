; Arrays on the heap. A variable is a %while.array: a pointer to the elements, their
; number, and the block of memory that they lie in. An empty array has null for both pointers.

; Replaces an array by one of zeros, and returns its elements. The old ones are
; released first, so that the two never need memory together. An array is
; lasting if it is likely to stay for the rest of the run.
define internal i64* @while.array.new(%while.array* %array, i64 %length, i1 %lasting, i32 %line, i32 %column) noinline {
  %allowed = icmp ule i64 %length, 268435456
  br i1 %allowed, label %replace, label %fail
replace:
  call void @while.array.release(%while.array* %array, i32 1)
  %new = call %while.array @while.allocate(i64 %length, i1 %lasting, i32 %line, i32 %column)
  store %while.array %new, %while.array* %array
  %elements = extractvalue %while.array %new, 0
  ret i64* %elements
fail:
  call void @while.stop(i8** @while.size.out.of.range, i64 %length, i64 0, i32 %line, i32 %column)
  unreachable
}

; Replaces an array by a copy of some elements, which may be its own, and returns the copy.
define internal i64* @while.array.copy(%while.array* %array, i64* %original, i64 %length, i32 %line, i32 %column) noinline {
  %new = call %while.array @while.allocate(i64 %length, i1 false, i32 %line, i32 %column)
  %elements = extractvalue %while.array %new, 0
  %empty = icmp eq i64 %length, 0
  br i1 %empty, label %done, label %copy
copy:
  %bytes = mul i64 %length, 8
  call void @llvm.memcpy.p0i64.p0i64.i64(i64* %elements, i64* %original, i64 %bytes, i1 false)
  br label %done
done:
  call void @while.array.release(%while.array* %array, i32 1)
  store %while.array %new, %while.array* %array
  ret i64* %elements
}

; Returns what the variable of a new array of zeros holds.
define internal %while.array @while.allocate(i64 %length, i1 %lasting, i32 %line, i32 %column) {
start:
  %empty = icmp eq i64 %length, 0
  br i1 %empty, label %nothing, label %measure
nothing:
  ret %while.array zeroinitializer
measure:
  %bytes = mul i64 %length, 8
  %is.large = icmp uge i64 %bytes, 1048576
  %can.advise = icmp ne i32 (i8*, i8*, i32)* @madvise, null
  %wants.huge = and i1 %is.large, %can.advise
  %wants.slack = and i1 %wants.huge, %lasting
  %best.slack = select i1 %wants.slack, i64 3670016, i64 0
  br label %allocate
allocate:
  %slack = phi i64 [ %best.slack, %measure ], [ 0, %short ]
  %total = add i64 %bytes, %slack
  %size = inttoptr i64 %total to i8*
  %block = call i8* @calloc(i8* %size, i8* inttoptr (i32 1 to i8*))
  %has.slack = icmp ne i64 %slack, 0
  %refused = icmp eq i8* %block, null
  br i1 %refused, label %short, label %place
short:
  br i1 %has.slack, label %allocate, label %fail
place:
  br i1 %wants.huge, label %advise, label %done
advise:
  %best.place = call i8* @while.use.huge.pages(i8* %block, i64 %bytes, i64 %total)
  %chosen = select i1 %has.slack, i8* %best.place, i8* %block
  br label %done
done:
  %memory = phi i8* [ %block, %place ], [ %chosen, %advise ]
  %elements = bitcast i8* %memory to i64*
  %with.elements = insertvalue %while.array zeroinitializer, i64* %elements, 0
  %with.length = insertvalue %while.array %with.elements, i64 %length, 1
  %array = insertvalue %while.array %with.length, i8* %block, 2
  ret %while.array %array
fail:
  call void @while.stop(i8** @while.out.of.memory, i64 0, i64 0, i32 %line, i32 %column)
  unreachable
}

; Asks Linux for pages of 2 MiB, which spare a large array most of its page faults.
; Other systems ignore the advice. It returns the best place for the elements, in a
; block with 3.5 MiB of slack: 256 KiB before the first such page. One costs as much
; as that many small ones, so an array of which little is used loses nothing. The last
; is asked for only if the array fills a quarter of it.
define internal i8* @while.use.huge.pages(i8* %block, i64 %bytes, i64 %total) noinline {
start:
  %address = ptrtoint i8* %block to i64
  %earliest = add i64 %address, 262144
  %negated = sub i64 0, %earliest
  %skipped = and i64 %negated, 2097151
  %place = getelementptr i8, i8* %block, i64 %skipped
  %boundary = getelementptr i8, i8* %place, i64 262144
  %available = sub i64 %total, %skipped
  %wanted = add i64 %bytes, 1572864
  %is.short = icmp slt i64 %available, %wanted
  %reach = select i1 %is.short, i64 %available, i64 %wanted
  %length = sub i64 %reach, 262144
  %any = icmp sgt i64 %length, 0
  br i1 %any, label %advise, label %done
advise:
  %size = inttoptr i64 %length to i8*
  call i32 @madvise(i8* %boundary, i8* %size, i32 14) ; MADV_HUGEPAGE
  br label %done
done:
  ret i8* %place
}

; Frees the blocks of one or more variables that lie side by side.
define internal void @while.array.release(%while.array* %arrays, i32 %count) noinline {
start:
  br label %release
release:
  %i = phi i32 [ 0, %start ], [ %next, %release ]
  %block.at = getelementptr %while.array, %while.array* %arrays, i32 %i, i32 2
  %block = load i8*, i8** %block.at
  call void @free(i8* %block)
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, %count
  br i1 %more, label %release, label %done
done:
  ret void
}

; Gives every byte of an element, and of some before it, one value.
define internal void @while.sweep.fill(i64* %last, i8 %byte, i64 %before) {
  %back = sub i64 0, %before
  %first = getelementptr i64, i64* %last, i64 %back
  %count = add i64 %before, 1
  %bytes = mul i64 %count, 8
  tail call void @llvm.memset.p0i64.i64(i64* %first, i8 %byte, i64 %bytes, i1 false)
  ret void
}

; Copies an element, and some before it, to another array.
define internal void @while.sweep.copy(i64* %last, i64* %last.source, i64 %before) {
  %back = sub i64 0, %before
  %first = getelementptr i64, i64* %last, i64 %back
  %first.source = getelementptr i64, i64* %last.source, i64 %back
  %count = add i64 %before, 1
  %bytes = mul i64 %count, 8
  tail call void @llvm.memcpy.p0i64.p0i64.i64(i64* %first, i64* %first.source, i64 %bytes, i1 false)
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

declare void @free(i8*)
declare extern_weak i32 @madvise(i8*, i8*, i32)
declare void @llvm.memset.p0i64.i64(i64*, i8, i64, i1)
declare void @llvm.memcpy.p0i64.p0i64.i64(i64*, i64*, i64, i1)
