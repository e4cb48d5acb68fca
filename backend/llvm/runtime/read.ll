; The read statement. Expects its three messages.
define internal i64 @while.read(i1 %is.truth, i32 %line, i32 %column) {
start:
  %place = alloca i64
  %first = call i32 @while.peek()
  br label %test
test:
  %char = phi i32 [ %first, %start ], [ %next, %skip ]
  %blank = call i1 @while.is.space(i32 %char)
  br i1 %blank, label %skip, label %word
skip:
  %next = call i32 @while.advance()
  br label %test
word:
  %ended = icmp slt i32 %char, 0
  br i1 %ended, label %fail, label %scan
scan:
  %valid = call i1 @while.scan(i1 %is.truth, i64* %place)
  br i1 %valid, label %scanned, label %fail
scanned:
  %after = call i32 @while.peek()
  %spaced = call i1 @while.is.space(i32 %after)
  %last = icmp slt i32 %after, 0
  %whole = or i1 %spaced, %last
  br i1 %whole, label %done, label %fail
done:
  %value = load i64, i64* %place
  ret i64 %value
fail:
  %invalid = select i1 %is.truth, i8** @while.not.a.truth.value, i8** @while.not.an.integer
  %reason = select i1 %ended, i8** @while.input.ended, i8** %invalid
  %message = load i8*, i8** %reason
  call void @while.stop(i8* %message, i32 %line, i32 %column)
  unreachable
}

define internal i1 @while.is.space(i32 %char) {
  switch i32 %char, label %no [ i32 32, label %yes i32 9, label %yes i32 10, label %yes
                                i32 11, label %yes i32 12, label %yes i32 13, label %yes ]
yes:
  ret i1 true
no:
  ret i1 false
}
