<?php
// Parses the files that a list names, without running them, and prints each syntax error as a compiler would.
$status = 0;
foreach (file($argv[1], FILE_IGNORE_NEW_LINES) as $path) {
    try {
        token_get_all(file_get_contents($path), TOKEN_PARSE);
    } catch (CompileError $error) {
        echo "$path:{$error->getLine()}: error: {$error->getMessage()}\n";
        $status = 1;
    }
}
exit($status);
