; The a=[3,1,2] arguments. Expects @while.arrays, of the type %while.arrays,
; which points to the arrays that @while.names begins with.

; Scans integers with commas between them, in brackets or not, into an array.
define internal i1 @while.scan.array(i64 %index, i8* %text, i8* %text.end) noinline optnone {
start:
  %entry = getelementptr %while.arrays, %while.arrays* @while.arrays, i64 0, i64 %index
  %array = load %while.array*, %while.array** %entry
  %outer = call i8* @while.trim.left(i8* %text)
  %outer.end = call i8* @while.trim.right(i8* %outer, i8* %text.end)
  %first = load i8, i8* %outer
  %opened = icmp eq i8 %first, 91 ; [
  br i1 %opened, label %brackets, label %inside
brackets:
  %second = getelementptr i8, i8* %outer, i32 1
  %closing = getelementptr i8, i8* %outer.end, i32 -1
  %last = load i8, i8* %closing
  %closed = icmp eq i8 %last, 93 ; ]
  br i1 %closed, label %inside, label %invalid
inside:
  %inner = phi i8* [ %outer, %start ], [ %second, %brackets ]
  %end = phi i8* [ %outer.end, %start ], [ %closing, %brackets ]
  %list = call i8* @while.trim.left(i8* %inner)
  %empty = icmp eq i8* %list, %end
  br i1 %empty, label %make, label %count
count:
  %counted = phi i64 [ 0, %inside ], [ %more.counted, %count ]
  %rest = phi i8* [ %list, %inside ], [ %past, %count ]
  %stop = call i8* @while.find(i8* %rest, i8 44) ; ,
  %past = getelementptr i8, i8* %stop, i32 1
  %more.counted = add i64 %counted, 1
  %is.comma = icmp ult i8* %stop, %end
  br i1 %is.comma, label %count, label %make
make:
  %length = phi i64 [ 0, %inside ], [ %more.counted, %count ]
  %elements = call i64* @while.array.new(%while.array* %array, i64 %length, i1 false, i32 0, i32 0)
  br label %test
test:
  %i = phi i64 [ 0, %make ], [ %next, %element ]
  %item = phi i8* [ %list, %make ], [ %next.item, %element ]
  %more = icmp ult i64 %i, %length
  br i1 %more, label %element, label %valid
element:
  %comma = call i8* @while.find(i8* %item, i8 44)
  %has.comma = icmp ult i8* %comma, %end
  %item.end = select i1 %has.comma, i8* %comma, i8* %end
  %from = call i8* @while.trim.left(i8* %item)
  %to = call i8* @while.trim.right(i8* %from, i8* %item.end)
  %place = getelementptr i64, i64* %elements, i64 %i
  %is.integer = call i1 @while.scan.integer(i8* %from, i8* %to, i64* %place)
  %next = add i64 %i, 1
  %next.item = getelementptr i8, i8* %comma, i32 1
  br i1 %is.integer, label %test, label %invalid
valid:
  ret i1 true
invalid:
  ret i1 false
}

; Returns the first place that is not white space.
define internal i8* @while.trim.left(i8* %from) noinline optnone {
start:
  br label %test
test:
  %at = phi i8* [ %from, %start ], [ %next, %test ]
  %byte = load i8, i8* %at
  %next = getelementptr i8, i8* %at, i32 1
  %is.space = call i1 @while.is.space(i8 %byte)
  br i1 %is.space, label %test, label %done
done:
  ret i8* %at
}

; Returns where a text ends, without the white space at its end.
define internal i8* @while.trim.right(i8* %from, i8* %to) noinline optnone {
start:
  br label %test
test:
  %end = phi i8* [ %to, %start ], [ %last, %look ]
  %any = icmp ult i8* %from, %end
  br i1 %any, label %look, label %done
look:
  %last = getelementptr i8, i8* %end, i32 -1
  %byte = load i8, i8* %last
  %is.space = call i1 @while.is.space(i8 %byte)
  br i1 %is.space, label %test, label %done
done:
  ret i8* %end
}
