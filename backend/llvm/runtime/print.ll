; The output statements.
@while.terminal = internal global i1 false ; someone is watching, so every print is flushed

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

define internal void @while.put.number(i64 %value) {
start:
  %digits = alloca [20 x i8]
  %end = getelementptr [20 x i8], [20 x i8]* %digits, i32 0, i32 20
  %negative = icmp slt i64 %value, 0
  %negated = sub i64 0, %value
  %magnitude = select i1 %negative, i64 %negated, i64 %value ; unsigned, so the least number has one too
  br i1 %negative, label %sign, label %digit
sign:
  call void @while.put(i8 45) ; -
  br label %digit
digit:
  %rest = phi i64 [ %magnitude, %start ], [ %magnitude, %sign ], [ %tens, %digit ]
  %after = phi i8* [ %end, %start ], [ %end, %sign ], [ %at, %digit ]
  %tens = udiv i64 %rest, 10
  %units = urem i64 %rest, 10
  %narrow = trunc i64 %units to i8
  %char = add i8 %narrow, 48 ; 0
  %at = getelementptr i8, i8* %after, i32 -1
  store i8 %char, i8* %at
  %more = icmp ne i64 %tens, 0
  br i1 %more, label %digit, label %done
done:
  call void @while.put.bytes(i8* %at, i8* %end)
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
