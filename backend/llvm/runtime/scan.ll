; Scanning a value, from an argument or from standard input.
@while.cursor = internal global i8* null
@while.unread = internal global i64 0 ; bytes at the cursor
@while.input.open = internal global i1 false ; more may come from standard input
@while.input = internal global [4096 x i8] zeroinitializer
@while.yes = private constant [5 x i8] c"true\00"
@while.no = private constant [6 x i8] c"false\00"

; Returns the next byte, or -1 at the end. Output is flushed before waiting.
define internal i32 @while.peek() {
  %unread = load i64, i64* @while.unread
  %empty = icmp eq i64 %unread, 0
  br i1 %empty, label %drained, label %ready
drained:
  %open = load i1, i1* @while.input.open
  br i1 %open, label %refill, label %end
refill:
  call void @while.flush()
  %buffer = bitcast [4096 x i8]* @while.input to i8*
  %count = call i64 @read(i32 0, i8* %buffer, i64 4096)
  %some = icmp sgt i64 %count, 0
  store i1 %some, i1* @while.input.open
  br i1 %some, label %filled, label %end
filled:
  store i8* %buffer, i8** @while.cursor
  store i64 %count, i64* @while.unread
  br label %ready
ready:
  %cursor = load i8*, i8** @while.cursor
  %byte = load i8, i8* %cursor
  %char = zext i8 %byte to i32
  ret i32 %char
end:
  ret i32 -1
}

; Passes the byte that peek returned, and returns the one after it.
define internal i32 @while.advance() {
  %cursor = load i8*, i8** @while.cursor
  %after = getelementptr i8, i8* %cursor, i64 1
  store i8* %after, i8** @while.cursor
  %unread = load i64, i64* @while.unread
  %left = sub i64 %unread, 1
  store i64 %left, i64* @while.unread
  %char = call i32 @while.peek()
  ret i32 %char
}

; Scans a truth value or an integer into place, and says whether there was one.
define internal i1 @while.scan(i1 %is.truth, i64* %place) {
  %first = call i32 @while.peek()
  br i1 %is.truth, label %truth, label %integer
truth:
  %holds = icmp eq i32 %first, 116 ; t
  %value = zext i1 %holds to i64
  store i64 %value, i64* %place
  %word = select i1 %holds, i8* bitcast ([5 x i8]* @while.yes to i8*), i8* bitcast ([6 x i8]* @while.no to i8*)
  %matched = call i1 @while.scan.word(i32 %first, i8* %word)
  ret i1 %matched
integer:
  %valid = call i1 @while.scan.integer(i32 %first, i64* %place)
  ret i1 %valid
}

define internal i1 @while.scan.word(i32 %first, i8* %word) {
start:
  br label %test
test:
  %char = phi i32 [ %first, %start ], [ %next, %matched ]
  %at = phi i8* [ %word, %start ], [ %after, %matched ]
  %byte = load i8, i8* %at
  %whole = icmp eq i8 %byte, 0
  br i1 %whole, label %done, label %compare
compare:
  %wanted = zext i8 %byte to i32
  %same = icmp eq i32 %char, %wanted
  br i1 %same, label %matched, label %done
matched:
  %next = call i32 @while.advance()
  %after = getelementptr i8, i8* %at, i64 1
  br label %test
done:
  ret i1 %whole
}

; The digits are summed below zero, where there is room for the least number.
define internal i1 @while.scan.integer(i32 %first, i64* %place) {
start:
  %negative = icmp eq i32 %first, 45
  switch i32 %first, label %test [ i32 43, label %sign i32 45, label %sign ]
sign:
  %second = call i32 @while.advance()
  br label %test
test:
  %char = phi i32 [ %first, %start ], [ %second, %sign ], [ %next, %fits ]
  %sum = phi i64 [ 0, %start ], [ 0, %sign ], [ %longer, %fits ]
  %any = phi i1 [ false, %start ], [ false, %sign ], [ true, %fits ]
  %digit = sub i32 %char, 48
  %is.digit = icmp ult i32 %digit, 10
  br i1 %is.digit, label %shift, label %end
shift:
  %too.long = icmp slt i64 %sum, -922337203685477580
  br i1 %too.long, label %invalid, label %append
append:
  %tens = mul i64 %sum, 10
  %units = zext i32 %digit to i64
  %longer = sub i64 %tens, %units
  %wrapped = icmp sgt i64 %longer, 0
  br i1 %wrapped, label %invalid, label %fits
fits:
  %next = call i32 @while.advance()
  br label %test
end:
  %magnitude = sub i64 0, %sum
  %value = select i1 %negative, i64 %sum, i64 %magnitude
  store i64 %value, i64* %place
  %has.magnitude = icmp sge i64 %magnitude, 0
  %in.range = or i1 %negative, %has.magnitude
  %valid = and i1 %any, %in.range
  ret i1 %valid
invalid:
  ret i1 false
}

declare i64 @read(i32, i8*, i64)
