; The x=5 arguments. Expects the type %while.values, and @while.array.scanner,
; which is null in a program without arrays.
@while.values = internal global %while.values zeroinitializer

define internal i64 @while.initial(i64 %index) {
  %place = getelementptr %while.values, %while.values* @while.values, i64 0, i64 %index
  %value = load i64, i64* %place
  ret i64 %value
}

; Starts the run: opens the streams, and takes the arguments.
define internal void @while.arguments(i32 %argc, i8** %argv) noinline optnone {
start:
  call void @while.open.streams()
  br label %test
test:
  %i = phi i32 [ 1, %start ], [ %next, %take ]
  %more = icmp slt i32 %i, %argc
  br i1 %more, label %take, label %done
take:
  %at = getelementptr i8*, i8** %argv, i32 %i
  %argument = load i8*, i8** %at
  call void @while.argument(i8* %argument)
  %next = add i32 %i, 1
  br label %test
done:
  ret void
}

; Looks up the name in @while.names, and scans the value by the type that it has there.
define internal void @while.argument(i8* %argument) noinline optnone {
start:
  %names = load i8*, i8** @while.names
  %sign = call i8* @while.find(i8* %argument, i8 61) ; =
  %from = getelementptr i8, i8* %sign, i32 1
  %to = call i8* @while.find(i8* %sign, i8 0)
  %bare = icmp eq i8* %sign, %to
  br i1 %bare, label %fail, label %search
search:
  %entry = phi i8* [ %names, %start ], [ %next.entry, %differs ]
  %index = phi i64 [ 0, %start ], [ %next.index, %differs ]
  %type = load i8, i8* %entry
  %exhausted = icmp eq i8 %type, 0
  br i1 %exhausted, label %fail, label %compare
compare:
  %name = getelementptr i8, i8* %entry, i32 1
  %same = call i1 @while.spells(i8* %argument, i8* %sign, i8* %name)
  br i1 %same, label %found, label %differs
differs:
  %name.end = call i8* @while.find(i8* %name, i8 0)
  %next.entry = getelementptr i8, i8* %name.end, i32 1
  %next.index = add i64 %index, 1
  br label %search
found:
  %is.array = icmp eq i8 %type, 97 ; a
  br i1 %is.array, label %array, label %scalar
array:
  %scanner = load i1 (i64, i8*, i8*)*, i1 (i64, i8*, i8*)** @while.array.scanner
  %is.list = call i1 %scanner(i64 %index, i8* %from, i8* %to)
  br i1 %is.list, label %done, label %fail
scalar:
  %is.truth = icmp eq i8 %type, 116 ; t
  %place = getelementptr %while.values, %while.values* @while.values, i64 0, i64 %index
  %valid = call i1 @while.scan(i1 %is.truth, i8* %from, i8* %to, i64* %place)
  %want.value = select i1 %is.truth, i8** @while.want.truth, i8** @while.want.integer
  br i1 %valid, label %done, label %fail
done:
  ret void
fail:
  %message = phi i8** [ @while.want.pair, %start ], [ @while.want.name, %search ], [ @while.want.list, %array ], [ %want.value, %scalar ]
  store i32 2, i32* @while.stream
  call void @while.put.string(i8* %argument)
  call void @while.put.message(i8** @while.colon, i64 0, i64 0)
  call void @while.put.message(i8** %message, i64 0, i64 0)
  call void @while.end.error(i32 2)
  unreachable
}
