; Standard output and standard error, through one buffer.
;
; The runtime needs only what the C libraries of Linux, macOS and Windows all
; have. A function that Windows lacks is declared extern_weak, and is null there.
; A size_t or an off_t is passed as a pointer, which is as wide on each, and a
; count comes back as an i32.

; The buffer is written out once it has 16384 bytes. The rest is room for one more number.
@while.buffer = internal global [16416 x i8] zeroinitializer
@while.buffered = internal global i32 0
@while.stream = internal global i32 1
@while.terminal = internal global i1 false ; someone is watching, so every print is flushed

%while.poll = type { i32, i16, i16 } ; a stream, the events to wait for, and those that came

; Looks at standard output. A file that grows too large is to fail a write, and
; not to end the program by SIGXFSZ (25), which a system has if it has poll.
define internal void @while.open.streams() noinline optnone {
  %terminal = call i32 @isatty(i32 1)
  %is.terminal = icmp ne i32 %terminal, 0
  store i1 %is.terminal, i1* @while.terminal
  %is.posix = icmp ne i32 (%while.poll*, i8*, i32)* @poll, null
  br i1 %is.posix, label %ignore, label %done
ignore:
  call i8* @signal(i32 25, i8* inttoptr (i32 1 to i8*)) ; SIG_IGN
  br label %done
done:
  ret void
}

define internal void @while.put(i8 %byte) {
  %count = load i32, i32* @while.buffered
  %at = getelementptr [16416 x i8], [16416 x i8]* @while.buffer, i32 0, i32 %count
  store i8 %byte, i8* %at
  %more = add i32 %count, 1
  store i32 %more, i32* @while.buffered
  %full = icmp uge i32 %more, 16384
  br i1 %full, label %flush, label %done
flush:
  call void @while.flush()
  br label %done
done:
  ret void
}

; Writes out the buffer. If that fails, the program ends with status 1.
define internal void @while.flush() noinline {
start:
  %stream = load i32, i32* @while.stream
  %count = load i32, i32* @while.buffered
  store i32 0, i32* @while.buffered
  br label %test
test:
  %sent = phi i32 [ 0, %start ], [ %further, %send ]
  %more = icmp slt i32 %sent, %count
  br i1 %more, label %send, label %done
send:
  %from = getelementptr [16416 x i8], [16416 x i8]* @while.buffer, i32 0, i32 %sent
  %left = sub i32 %count, %sent
  %written = call i32 @while.transfer(i32 (i32, i8*, i8*)* @write, i16 4, i32 %stream, i8* %from, i32 %left) ; POLLOUT
  %further = add i32 %sent, %written
  %failed = icmp slt i32 %written, 0
  br i1 %failed, label %broken, label %test
broken:
  call void @while.lose.output(i32 %stream)
  br label %done
done:
  ret void
}

; Calls read or write, and returns its count, or -1 if the stream is broken.
;
; A non-blocking pipe fails too when it is only busy. Each C library has its own
; name for errno, so the stream itself is asked: a busy one passes a probe of no
; bytes, and works once poll has waited for the event. It gets many chances, as
; another process may take its turn.
define internal i32 @while.transfer(i32 (i32, i8*, i8*)* %move, i16 %event, i32 %stream, i8* %bytes, i32 %length) noinline optnone {
start:
  %size = inttoptr i32 %length to i8*
  br label %try
try:
  %chances = phi i32 [ 1000, %start ], [ %fewer, %wait ]
  %count = call i32 %move(i32 %stream, i8* %bytes, i8* %size)
  %failed = icmp slt i32 %count, 0
  %can.wait = icmp ne i32 (%while.poll*, i8*, i32)* @poll, null
  %has.chance = icmp ne i32 %chances, 0
  %may.recover = and i1 %can.wait, %has.chance
  %again = and i1 %failed, %may.recover
  br i1 %again, label %probe, label %done
probe:
  %nothing = call i32 %move(i32 %stream, i8* %bytes, i8* null)
  %refused = icmp slt i32 %nothing, 0
  br i1 %refused, label %done, label %wait
wait:
  %waited = call i1 @while.wait(i32 %stream, i16 %event)
  %spent = zext i1 %waited to i32
  %fewer = sub i32 %chances, %spent
  br label %try
done:
  ret i32 %count
}

; Waits for an event or an error. It returns false where poll cannot watch the
; stream (POLLNVAL), as for a terminal on macOS.
define internal i1 @while.wait(i32 %stream, i16 %event) cold noinline optnone {
  %request = alloca %while.poll
  %for.stream = insertvalue %while.poll zeroinitializer, i32 %stream, 0
  %for.event = insertvalue %while.poll %for.stream, i16 %event, 1
  store %while.poll %for.event, %while.poll* %request
  call i32 @poll(%while.poll* %request, i8* inttoptr (i32 1 to i8*), i32 -1)
  %answer = load %while.poll, %while.poll* %request
  %events = extractvalue %while.poll %answer, 2
  %watched = icmp ne i16 %events, 32
  ret i1 %watched
}

; Says whether a broken stream was closed from the start, which counts as the null device.
define internal i1 @while.is.closed(i32 %stream) cold noinline optnone {
  %copy = call i32 @dup(i32 %stream)
  %is.closed = icmp slt i32 %copy, 0
  ret i1 %is.closed
}

; Follows a failed write, and returns if nobody is to miss the bytes. What is no
; terminal and cannot seek is a pipe whose reader has gone. SIGPIPE would have
; ended the program in silence, but it is ignored, or missing as on Windows.
define internal void @while.lose.output(i32 %stream) cold noinline optnone {
  %is.output = icmp eq i32 %stream, 1
  br i1 %is.output, label %output, label %done
output:
  %is.closed = call i1 @while.is.closed(i32 1)
  br i1 %is.closed, label %done, label %open
open:
  %is.terminal = load i1, i1* @while.terminal
  br i1 %is.terminal, label %complain, label %seek
seek:
  %position = call i32 @lseek(i32 1, i8* null, i32 1)
  %is.pipe = icmp eq i32 %position, -1
  br i1 %is.pipe, label %exit, label %complain
exit:
  call void @exit(i32 1)
  unreachable
complain:
  call void @while.give.up(i8** @while.unwritable)
  unreachable
done:
  ret void
}

; Ends the program for a broken stream, with the C library's words for the reason.
define internal void @while.give.up(i8** %message) cold noinline optnone noreturn {
  %text = load i8*, i8** %message
  call void @perror(i8* %text)
  call void @exit(i32 1)
  unreachable
}

declare i32 @write(i32, i8*, i8*)
declare i32 @isatty(i32)
declare i32 @lseek(i32, i8*, i32)
declare i32 @dup(i32)
declare extern_weak i32 @poll(%while.poll*, i8*, i32)
declare i8* @signal(i32, i8*)
declare void @perror(i8*)
declare void @exit(i32) noreturn
