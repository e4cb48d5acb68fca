; The output statements.
@while.pairs = private constant [200 x i8] c"00010203040506070809101112131415161718192021222324252627282930313233343536373839404142434445464748495051525354555657585960616263646566676869707172737475767778798081828384858687888990919293949596979899", align 2

define internal void @while.print(i64 %value, i1 %endline) noinline {
  call void @while.put.number(i64 %value)
  call void @while.printed(i1 %endline)
  ret void
}

define internal void @while.print.truth(i64 %value, i1 %endline) noinline {
  %holds = icmp ne i64 %value, 0
  %word = select i1 %holds, i8** @while.true, i8** @while.false
  call void @while.put.message(i8** %word, i64 0, i64 0)
  call void @while.printed(i1 %endline)
  ret void
}

; Writes a part of @while.texts, which may have any bytes.
define internal void @while.text(i64 %offset, i64 %length, i1 %endline) noinline {
  %texts = load i8*, i8** @while.texts
  %from = getelementptr i8, i8* %texts, i64 %offset
  %to = getelementptr i8, i8* %from, i64 %length
  call void @while.put.bytes(i8* %from, i8* %to)
  call void @while.printed(i1 %endline)
  ret void
}

define internal void @while.final(i64 %offset, i64 %value) noinline {
  %type = call i8 @while.put.name(i64 %offset)
  %is.truth = icmp eq i8 %type, 116 ; t
  br i1 %is.truth, label %truth, label %number
truth:
  call void @while.print.truth(i64 %value, i1 true)
  ret void
number:
  call void @while.print(i64 %value, i1 true)
  ret void
}

; Writes "x = " for an entry of @while.names, and returns the letter for its type.
define internal i8 @while.put.name(i64 %offset) {
  %names = load i8*, i8** @while.names
  %entry = getelementptr i8, i8* %names, i64 %offset
  %name = getelementptr i8, i8* %entry, i64 1
  call void @while.put.string(i8* %name)
  call void @while.put.message(i8** @while.equals, i64 0, i64 0)
  %type = load i8, i8* %entry
  ret i8 %type
}

define internal void @while.printed(i1 %endline) {
  br i1 %endline, label %newline, label %show
newline:
  call void @while.put(i8 10)
  br label %show
show:
  %watched = load i1, i1* @while.terminal
  br i1 %watched, label %flush, label %done
flush:
  call void @while.flush()
  br label %done
done:
  ret void
}

; Writes a number. Its digits are made from the last, two at a time, in the first
; half of a scratch space. Then 24 bytes are copied, which takes no loop, and the
; buffer keeps as many as the number has.
define internal void @while.put.number(i64 %value) {
start:
  %scratch = alloca [24 x i16]
  %middle = getelementptr [24 x i16], [24 x i16]* %scratch, i32 0, i32 12
  %negative = icmp slt i64 %value, 0
  %negated = sub i64 0, %value
  %magnitude = select i1 %negative, i64 %negated, i64 %value ; unsigned, so the least number has one too
  br label %pair
pair:
  %rest = phi i64 [ %magnitude, %start ], [ %hundreds, %pair ]
  %made = phi i32 [ 0, %start ], [ %digits, %pair ]
  %after = phi i16* [ %middle, %start ], [ %at, %pair ]
  %hundreds = udiv i64 %rest, 100
  %units = urem i64 %rest, 100
  %entry = getelementptr i16, i16* bitcast ([200 x i8]* @while.pairs to i16*), i64 %units
  %two = load i16, i16* %entry
  %at = getelementptr i16, i16* %after, i32 -1
  store i16 %two, i16* %at
  %digits = add i32 %made, 2
  %more = icmp uge i64 %rest, 100
  br i1 %more, label %pair, label %copy
copy:
  %leading.zero = icmp ult i64 %rest, 10
  %skipped = zext i1 %leading.zero to i32
  %first.pair = bitcast i16* %at to i8*
  %first = getelementptr i8, i8* %first.pair, i32 %skipped
  %count = load i32, i32* @while.buffered
  %sign = getelementptr [16416 x i8], [16416 x i8]* @while.buffer, i32 0, i32 %count
  store i8 45, i8* %sign ; a minus, which the digits of any other number cover
  %signs = zext i1 %negative to i32
  %to = getelementptr i8, i8* %sign, i32 %signs
  call void @llvm.memcpy.p0i8.p0i8.i32(i8* %to, i8* %first, i32 24, i1 false)
  %kept = sub i32 %digits, %skipped
  %length = add i32 %kept, %signs
  %total = add i32 %count, %length
  store i32 %total, i32* @while.buffered
  %full = icmp uge i32 %total, 16384
  br i1 %full, label %flush, label %done
flush:
  call void @while.flush()
  br label %done
done:
  ret void
}

define internal void @while.put.bytes(i8* %from, i8* %to) {
start:
  br label %test
test:
  %at = phi i8* [ %from, %start ], [ %next, %put ]
  %more = icmp ne i8* %at, %to
  br i1 %more, label %put, label %done
put:
  %byte = load i8, i8* %at
  call void @while.put(i8 %byte)
  %next = getelementptr i8, i8* %at, i32 1
  br label %test
done:
  ret void
}

; Writes the bytes up to the first 0.
define internal void @while.put.string(i8* %text) {
  %end = call i8* @while.find(i8* %text, i8 0)
  call void @while.put.bytes(i8* %text, i8* %end)
  ret void
}

; Writes one of the runtime's own texts, with the two numbers in place of its first two %d.
define internal void @while.put.message(i8** %message, i64 %first, i64 %second) {
start:
  %text = load i8*, i8** %message
  br label %words
words:
  %from = phi i8* [ %text, %start ], [ %rest, %number ]
  %value = phi i64 [ %first, %start ], [ %second, %number ]
  %to = call i8* @while.find(i8* %from, i8 37) ; %
  call void @while.put.bytes(i8* %from, i8* %to)
  %byte = load i8, i8* %to
  %ended = icmp eq i8 %byte, 0
  br i1 %ended, label %done, label %number
number:
  call void @while.put.number(i64 %value)
  %rest = getelementptr i8, i8* %to, i32 2
  br label %words
done:
  ret void
}

declare void @llvm.memcpy.p0i8.p0i8.i32(i8*, i8*, i32, i1)
