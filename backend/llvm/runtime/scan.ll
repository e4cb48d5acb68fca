; Scanning a value, from an argument or from a word of the input. A text is the
; bytes from %from up to %to, and a 0 byte comes at or after its end.

; Scans a truth value or an integer into place, and says whether the text is one.
define internal i1 @while.scan(i1 %is.truth, i8* %from, i8* %to, i64* %place) {
  br i1 %is.truth, label %truth, label %integer
truth:
  %true = load i8*, i8** @while.true
  %false = load i8*, i8** @while.false
  %holds = call i1 @while.spells(i8* %from, i8* %to, i8* %true)
  %fails = call i1 @while.spells(i8* %from, i8* %to, i8* %false)
  %value = zext i1 %holds to i64
  store i64 %value, i64* %place
  %either = or i1 %holds, %fails
  ret i1 %either
integer:
  %valid = call i1 @while.scan.integer(i8* %from, i8* %to, i64* %place)
  ret i1 %valid
}

; The digits are summed below zero, where there is room for the least number.
define internal i1 @while.scan.integer(i8* %from, i8* %to, i64* %place) {
start:
  %first = load i8, i8* %from
  %second = getelementptr i8, i8* %from, i32 1
  switch i8 %first, label %digits [ i8 43, label %plus i8 45, label %hyphen i8 -30, label %minus ]
plus:
  br label %digits
hyphen:
  br label %digits
minus:
  %sign = load i8*, i8** @while.minus
  %fourth = getelementptr i8, i8* %from, i32 3
  %is.minus = call i1 @while.spells(i8* %from, i8* %fourth, i8* %sign)
  br i1 %is.minus, label %digits, label %invalid
digits:
  %begin = phi i8* [ %from, %start ], [ %second, %plus ], [ %second, %hyphen ], [ %fourth, %minus ]
  %negative = phi i1 [ false, %start ], [ false, %plus ], [ true, %hyphen ], [ true, %minus ]
  %any = icmp ult i8* %begin, %to
  br i1 %any, label %digit, label %invalid
digit:
  %at = phi i8* [ %begin, %digits ], [ %next, %fits ]
  %sum = phi i64 [ 0, %digits ], [ %longer, %fits ]
  %char = load i8, i8* %at
  %narrow = sub i8 %char, 48 ; 0
  %units = zext i8 %narrow to i64
  %tens = mul i64 %sum, 10
  %longer = sub i64 %tens, %units
  %no.digit = icmp ugt i8 %narrow, 9
  %too.long = icmp slt i64 %sum, -922337203685477580
  %wrapped = icmp sgt i64 %longer, 0
  %too.large = or i1 %too.long, %wrapped
  %wrong = or i1 %no.digit, %too.large
  br i1 %wrong, label %invalid, label %fits
fits:
  %next = getelementptr i8, i8* %at, i32 1
  %more = icmp ne i8* %next, %to
  br i1 %more, label %digit, label %end
end:
  %magnitude = sub i64 0, %longer
  %value = select i1 %negative, i64 %longer, i64 %magnitude
  store i64 %value, i64* %place
  %has.magnitude = icmp sge i64 %magnitude, 0
  %in.range = or i1 %negative, %has.magnitude
  ret i1 %in.range
invalid:
  ret i1 false
}

; Says whether a text is the given word, which ends in a 0 byte.
define internal i1 @while.spells(i8* %from, i8* %to, i8* %word) {
start:
  br label %test
test:
  %at = phi i8* [ %from, %start ], [ %next, %compare ]
  %letter = phi i8* [ %word, %start ], [ %next.letter, %compare ]
  %wanted = load i8, i8* %letter
  %word.ended = icmp eq i8 %wanted, 0
  %text.ended = icmp eq i8* %at, %to
  %either = or i1 %word.ended, %text.ended
  br i1 %either, label %end, label %compare
compare:
  %byte = load i8, i8* %at
  %next = getelementptr i8, i8* %at, i32 1
  %next.letter = getelementptr i8, i8* %letter, i32 1
  %same = icmp eq i8 %byte, %wanted
  br i1 %same, label %test, label %end
end:
  %both = and i1 %word.ended, %text.ended
  ret i1 %both
}

; Returns the first place that holds the wanted byte or a 0.
define internal i8* @while.find(i8* %from, i8 %wanted) {
start:
  br label %test
test:
  %at = phi i8* [ %from, %start ], [ %next, %test ]
  %byte = load i8, i8* %at
  %next = getelementptr i8, i8* %at, i32 1
  %found = icmp eq i8 %byte, %wanted
  %ended = icmp eq i8 %byte, 0
  %either = or i1 %found, %ended
  br i1 %either, label %done, label %test
done:
  ret i8* %at
}

; White space in ASCII is the space, and the five from tab to carriage return.
define internal i1 @while.is.space(i8 %byte) {
  %is.space = icmp eq i8 %byte, 32
  %past.tab = sub i8 %byte, 9
  %is.control = icmp ult i8 %past.tab, 5
  %either = or i1 %is.space, %is.control
  ret i1 %either
}
