; The x=5 arguments. Expects @while.names and the type %while.values.
@while.values = internal global %while.values zeroinitializer
@while.equals = private constant [2 x i8] c"=\00"
@while.usage = private constant [8 x i8] c"%s: %s\0A\00"
@while.want.pair = private constant [29 x i8] c"want NAME=VALUE, such as x=5\00"
@while.want.name = private constant [33 x i8] c"the program has no such variable\00"
@while.want.integer = private constant [34 x i8] c"the value is not a 64-bit integer\00"
@while.want.truth = private constant [31 x i8] c"the value is not true or false\00"

define internal i64 @while.initial(i64 %index) {
  %place = getelementptr %while.values, %while.values* @while.values, i64 0, i64 %index
  %value = load i64, i64* %place
  ret i64 %value
}

define internal void @while.arguments(i32 %argc, i8** %argv) noinline {
start:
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
  store i1 true, i1* @while.input.open
  ret void
}

define internal void @while.argument(i8* %argument) {
start:
  %names = load i8*, i8** @while.names
  %length = call i64 @strcspn(i8* %argument, i8* bitcast ([2 x i8]* @while.equals to i8*))
  %sign = getelementptr i8, i8* %argument, i64 %length
  %rest = call i64 @strlen(i8* %sign)
  %bare = icmp eq i64 %rest, 0
  br i1 %bare, label %fail, label %search
search:
  %entry = phi i8* [ %names, %start ], [ %next.entry, %differs ]
  %index = phi i64 [ 0, %start ], [ %next.index, %differs ]
  %type = load i8, i8* %entry
  %exhausted = icmp eq i8 %type, 0
  br i1 %exhausted, label %fail, label %compare
compare:
  %name = getelementptr i8, i8* %entry, i64 1
  %name.length = call i64 @strlen(i8* %name)
  %order = call i32 @strncmp(i8* %name, i8* %argument, i64 %length)
  %starts.alike = icmp eq i32 %order, 0
  %as.long = icmp eq i64 %name.length, %length
  %same = and i1 %starts.alike, %as.long
  br i1 %same, label %found, label %differs
differs:
  %size = add i64 %name.length, 2
  %next.entry = getelementptr i8, i8* %entry, i64 %size
  %next.index = add i64 %index, 1
  br label %search
found:
  store i8* %sign, i8** @while.cursor
  store i64 %rest, i64* @while.unread
  call i32 @while.advance()
  %is.truth = icmp eq i8 %type, 116 ; t
  %place = getelementptr %while.values, %while.values* @while.values, i64 0, i64 %index
  %valid = call i1 @while.scan(i1 %is.truth, i64* %place)
  %left = load i64, i64* @while.unread
  %whole = icmp eq i64 %left, 0
  %fine = and i1 %valid, %whole
  %want.value = select i1 %is.truth, i8* bitcast ([31 x i8]* @while.want.truth to i8*), i8* bitcast ([34 x i8]* @while.want.integer to i8*)
  br i1 %fine, label %done, label %fail
done:
  ret void
fail:
  %message = phi i8* [ bitcast ([29 x i8]* @while.want.pair to i8*), %start ], [ bitcast ([33 x i8]* @while.want.name to i8*), %search ], [ %want.value, %found ]
  call i32 (i32, i8*, ...) @dprintf(i32 2, i8* bitcast ([8 x i8]* @while.usage to i8*), i8* %argument, i8* %message)
  call void @exit(i32 2)
  unreachable
}

declare i64 @strlen(i8*)
declare i64 @strcspn(i8*, i8*)
declare i32 @strncmp(i8*, i8*, i64)
