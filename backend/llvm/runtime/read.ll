; The read statement.
@while.input = internal global [16385 x i8] zeroinitializer ; a 0 byte follows what has come
@while.input.next = internal global i32 0
@while.input.end = internal global i32 0
@while.word = internal global [33 x i8] zeroinitializer

; Reads an integer. Most are a minus or none, 1 to 18 digits, which cannot overflow,
; and a space, all in the buffer. Anything else is left, whole, to @while.read.any.
define internal i64 @while.read(i32 %line, i32 %column) noinline {
start:
  %next = load i32, i32* @while.input.next
  %from = zext i32 %next to i64
  br label %skip
skip:
  %word = phi i64 [ %from, %start ], [ %second, %skip ]
  %first.at = getelementptr [16385 x i8], [16385 x i8]* @while.input, i64 0, i64 %word
  %first = load i8, i8* %first.at
  %second = add i64 %word, 1
  %first.control = sub i8 %first, 9
  %first.is.control = icmp ult i8 %first.control, 5
  %first.is.blank = icmp eq i8 %first, 32
  %first.is.space = or i1 %first.is.control, %first.is.blank
  br i1 %first.is.space, label %skip, label %sign
sign:
  %negative = icmp eq i8 %first, 45 ; -
  %begin = select i1 %negative, i64 %second, i64 %word
  br label %digit
digit:
  %i = phi i64 [ %begin, %sign ], [ %after, %digit ]
  %sum = phi i64 [ 0, %sign ], [ %longer, %digit ]
  %at = getelementptr [16385 x i8], [16385 x i8]* @while.input, i64 0, i64 %i
  %byte = load i8, i8* %at
  %char = zext i8 %byte to i64
  %units = sub i64 %char, 48 ; 0
  %tens = mul i64 %sum, 10
  %longer = add i64 %tens, %units
  %after = add i64 %i, 1
  %is.digit = icmp ult i64 %units, 10
  br i1 %is.digit, label %digit, label %count
count:
  %digits = sub i64 %i, %begin
  %further.digits = sub i64 %digits, 1
  %fits = icmp ult i64 %further.digits, 18
  br i1 %fits, label %end, label %other
end:
  switch i64 %char, label %other [ i64 32, label %done i64 9, label %done i64 10, label %done i64 13, label %done ]
done:
  %taken = trunc i64 %after to i32
  store i32 %taken, i32* @while.input.next
  %negated = sub i64 0, %sum
  %value = select i1 %negative, i64 %negated, i64 %sum
  ret i64 %value
other:
  %any = tail call i64 @while.read.any(i1 false, i32 %line, i32 %column)
  ret i64 %any
}

define internal i64 @while.read.truth(i32 %line, i32 %column) {
  %value = call i64 @while.read.any(i1 true, i32 %line, i32 %column)
  ret i64 %value
}

; Reads true, false, or an integer that holds unless it is 0.
define internal i64 @while.read.test(i32 %line, i32 %column) noinline {
  %place = alloca i64
  %length = call i32 @while.read.word()
  %from = getelementptr [33 x i8], [33 x i8]* @while.word, i32 0, i32 0
  %to = getelementptr i8, i8* %from, i32 %length
  store i8 0, i8* %to
  %is.integer = call i1 @while.scan(i1 false, i8* %from, i8* %to, i64* %place)
  br i1 %is.integer, label %done, label %truth
truth:
  %is.truth = call i1 @while.scan(i1 true, i8* %from, i8* %to, i64* %place)
  br i1 %is.truth, label %done, label %fail
done:
  %value = load i64, i64* %place
  %holds = icmp ne i64 %value, 0
  %bit = zext i1 %holds to i64
  ret i64 %bit
fail:
  call void @while.bad.word(i1 true, i8* %from, i32 %length, i32 %line, i32 %column)
  unreachable
}

define internal i64 @while.read.any(i1 %is.truth, i32 %line, i32 %column) noinline {
  %place = alloca i64
  %length = call i32 @while.read.word()
  %from = getelementptr [33 x i8], [33 x i8]* @while.word, i32 0, i32 0
  %to = getelementptr i8, i8* %from, i32 %length
  store i8 0, i8* %to
  %valid = call i1 @while.scan(i1 %is.truth, i8* %from, i8* %to, i64* %place)
  br i1 %valid, label %done, label %fail
done:
  %value = load i64, i64* %place
  ret i64 %value
fail:
  call void @while.bad.word(i1 %is.truth, i8* %from, i32 %length, i32 %line, i32 %column)
  unreachable
}

; Puts the next word in @while.word, and returns its length: 0 at the end of the
; input. Leading zeros are cut to one, and then no value needs 32 bytes, so an
; endless word is given up there. %recent has the last three bytes of the word,
; by which the characters beyond ASCII are known.
define internal i32 @while.read.word() {
start:
  br label %next
next:
  %length = phi i32 [ 0, %start ], [ 0, %space ], [ %length, %zero ], [ %longer, %kept ], [ %shorter, %minus ]
  %recent = phi i32 [ 0, %start ], [ 0, %space ], [ %recent, %zero ], [ %latest, %kept ], [ 45, %minus ]
  %char = call i32 @while.get()
  %ended = icmp slt i32 %char, 0
  br i1 %ended, label %done, label %sort
sort:
  %byte = trunc i32 %char to i8
  %shifted = shl i32 %recent, 8
  %joined = or i32 %shifted, %char
  %latest = and i32 %joined, 16777215
  %pair = and i32 %joined, 65535
  %longer = add i32 %length, 1
  %before.two = sub i32 %length, 1
  %before.three = sub i32 %length, 2
  %is.space = call i1 @while.is.space(i8 %byte)
  br i1 %is.space, label %space, label %two
two:
  %is.no.break = icmp eq i32 %pair, 49824 ; C2 A0, the no-break space
  br i1 %is.no.break, label %space, label %three
three:
  switch i32 %latest, label %append [
    i32 14844079, label %wide.space ; E2 80 AF, the narrow no-break space
    i32 14844039, label %wide.space ; E2 80 87, the figure space
    i32 15711167, label %wide.space ; EF BB BF, the byte-order mark
    i32 14846098, label %minus      ; E2 88 92, the minus sign
    i32 12336, label %zeros         ; 00
    i32 2830384, label %zeros       ; +00
    i32 2961456, label %zeros       ; -00
  ]
wide.space:
  br label %space
space:
  %before = phi i32 [ %length, %sort ], [ %before.two, %two ], [ %before.three, %wide.space ]
  %empty = icmp eq i32 %before, 0
  br i1 %empty, label %next, label %done
minus:
  %sign = getelementptr [33 x i8], [33 x i8]* @while.word, i32 0, i32 %before.three
  store i8 45, i8* %sign
  %shorter = add i32 %before.three, 1
  br label %next
zeros:
  %is.signed = icmp ne i32 %latest, 12336
  %leading = select i1 %is.signed, i32 2, i32 1
  %is.leading = icmp eq i32 %length, %leading
  br i1 %is.leading, label %zero, label %append
zero:
  br label %next
append:
  %at = getelementptr [33 x i8], [33 x i8]* @while.word, i32 0, i32 %length
  store i8 %byte, i8* %at
  %full = icmp eq i32 %longer, 32
  br i1 %full, label %done, label %kept
kept:
  br label %next
done:
  %result = phi i32 [ %length, %next ], [ %before, %space ], [ 32, %append ]
  ret i32 %result
}

; Returns the next byte of the input, or -1 at its end.
define internal i32 @while.get() {
start:
  %next = load i32, i32* @while.input.next
  %end = load i32, i32* @while.input.end
  %drained = icmp eq i32 %next, %end
  br i1 %drained, label %refill, label %take
refill:
  %count = call i32 @while.refill()
  %some = icmp sgt i32 %count, 0
  br i1 %some, label %filled, label %ended
filled:
  store i32 %count, i32* @while.input.end
  %past = getelementptr [16385 x i8], [16385 x i8]* @while.input, i32 0, i32 %count
  store i8 0, i8* %past
  br label %take
take:
  %index = phi i32 [ %next, %start ], [ 0, %filled ]
  %after = add i32 %index, 1
  store i32 %after, i32* @while.input.next
  %at = getelementptr [16385 x i8], [16385 x i8]* @while.input, i32 0, i32 %index
  %byte = load i8, i8* %at
  %char = zext i8 %byte to i32
  ret i32 %char
ended:
  ret i32 -1
}

; Waits for input, and returns how many bytes came. The output is flushed first,
; so that a prompt shows.
define internal i32 @while.refill() noinline optnone {
  call void @while.flush()
  %input = bitcast [16385 x i8]* @while.input to i8*
  %count = call i32 @while.transfer(i32 (i32, i8*, i8*)* @read, i16 1, i32 0, i8* %input, i32 16384) ; POLLIN
  %failed = icmp slt i32 %count, 0
  br i1 %failed, label %diagnose, label %done
diagnose:
  %is.closed = call i1 @while.is.closed(i32 0)
  br i1 %is.closed, label %done, label %broken
broken:
  call void @while.give.up(i8** @while.unreadable)
  unreachable
done:
  ret i32 %count
}

; Stops the program for a word that is no value. UTF-16 starts with a byte-order
; mark, or has a 0 byte among its first two.
define internal void @while.bad.word(i1 %is.truth, i8* %word, i32 %length, i32 %line, i32 %column) cold noinline optnone noreturn {
start:
  call void @while.start.error(i32 %line, i32 %column)
  %ended = icmp eq i32 %length, 0
  br i1 %ended, label %end, label %encoding
encoding:
  %first = load i8, i8* %word
  %after = getelementptr i8, i8* %word, i32 1
  %second = load i8, i8* %after
  %has.second = icmp ugt i32 %length, 1
  %first.zero = icmp eq i8 %first, 0
  %zero.after = icmp eq i8 %second, 0
  %second.zero = and i1 %has.second, %zero.after
  %has.zero = or i1 %first.zero, %second.zero
  %difference = xor i8 %first, %second
  %differ = icmp eq i8 %difference, 1
  %high = icmp uge i8 %first, -2
  %has.mark = and i1 %high, %differ ; FF FE or FE FF
  %is.utf16 = or i1 %has.zero, %has.mark
  br i1 %is.utf16, label %end, label %quote
quote:
  %complaint = select i1 %is.truth, i8** @while.not.a.truth.value, i8** @while.not.an.integer
  call void @while.put.message(i8** %complaint, i64 0, i64 0)
  br label %letter
letter:
  %i = phi i32 [ 0, %quote ], [ %next, %letter ]
  %at = getelementptr i8, i8* %word, i32 %i
  %byte = load i8, i8* %at
  call void @while.put.quoted(i8 %byte)
  %next = add i32 %i, 1
  %more = icmp ult i32 %next, %length
  %was.cut = icmp eq i32 %length, 32
  %closing = select i1 %was.cut, i8** @while.cut.quote, i8** @while.end.quote
  br i1 %more, label %letter, label %end
end:
  %last = phi i8** [ @while.input.ended, %start ], [ @while.input.is.utf16, %encoding ], [ %closing, %letter ]
  call void @while.put.message(i8** %last, i64 0, i64 0)
  call void @while.end.error(i32 3)
  unreachable
}

; Writes a byte, or \xNN for a control character, a quote or a backslash.
define internal void @while.put.quoted(i8 %byte) cold noinline optnone {
  %is.control = icmp ult i8 %byte, 32
  br i1 %is.control, label %escape, label %printable
printable:
  switch i8 %byte, label %plain [ i8 127, label %escape i8 34, label %escape i8 92, label %escape ]
plain:
  call void @while.put(i8 %byte)
  ret void
escape:
  %digits = load i8*, i8** @while.hexadecimal
  %high = lshr i8 %byte, 4
  %low = and i8 %byte, 15
  %high.at = getelementptr i8, i8* %digits, i8 %high
  %low.at = getelementptr i8, i8* %digits, i8 %low
  %high.digit = load i8, i8* %high.at
  %low.digit = load i8, i8* %low.at
  call void @while.put(i8 92) ; \
  call void @while.put(i8 120) ; x
  call void @while.put(i8 %high.digit)
  call void @while.put(i8 %low.digit)
  ret void
}

declare i32 @read(i32, i8*, i8*)
