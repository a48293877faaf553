/*
 * The syntax of cma. It knows no command by name: all commands have one shape.
 *
 * Whatever depends on line breaks, spacing or the list of commands is settled by Layout, between the lexer and the
 * parser, which supplies the tokens declared below. That leaves an LL(1) grammar, which needs no prediction at run time.
 */
grammar Cma;

tokens {
    END,          // the end of a statement
    COMMAND,      // a name that starts a command
    KEY,          // a word before '=' in a command
    WHERE, WITH, EXCEPT,   // keywords within a command only
    NEXT,         // the gap between two arguments of a command
    ELSE_IF,      // 'else' before 'if'
    LAMBDA,       // 'fn' before '('
    UNSEPARATED,  // the '-' of [.46 -.31] or the gap in [[1] [2]], which no rule accepts
    ARROW         // R's '<-', which no rule accepts
}

statement  : action? END ;
block      : LBRACE statement* RBRACE ;

action
    : LET NAME ASSIGN value                                           # let
    | FN NAME function                                                # define
    | IF expression block (ELSE_IF expression block)* (ELSE block)?   # if
    | FOR NAME IN expression block                                    # for
    | WHILE expression block                                          # while
    | RETURN value?                                                   # return
    | (BREAK | CONTINUE)                                              # jump
    | PRINT (command | expressions)?                                  # print
    | ASSERT expression (COMMA expression)?                           # assert
    | INCLUDE STRING                                                  # include
    | command                                                         # run
    | expression (ASSIGN value)?                                      # evaluate
    ;

value      : command | expression ;
function   : LPAREN (NAME (COMMA NAME)*)? RPAREN block ;

command    : COMMAND arguments? clause* ;
arguments  : argument (COMMA argument)* ;
argument   : expression (TILDE expression)? ;
option     : KEY ASSIGN expression ;
clause
    : option
    | WHERE expression
    | EXCEPT expressions
    | WITH option (COMMA option)*
    | NEXT arguments
    ;

expressions : expression (COMMA expression)* ;
expression  : conjunction (OR conjunction)* ;
conjunction : negation (AND negation)* ;
negation    : NOT negation | comparison ;
comparison  : range ((EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST) range)* ;
range       : sum (RANGE sum)? ;
sum         : product ((PLUS | MINUS) product)* ;
product     : signed ((TIMES | DIVIDE) signed)* ;
signed      : (PLUS | MINUS) signed | primary suffix* (POWER signed)? ;
suffix      : LPAREN expressions? RPAREN | LBRACKET expressions RBRACKET | DOT NAME ;
primary
    : NUMBER | STRING | TRUE | FALSE | NA | NAME
    | LPAREN value RPAREN
    | LBRACKET expressions? RBRACKET
    | LAMBDA function
    ;

LET      : 'let' ;
FN       : 'fn' ;
IF       : 'if' ;
ELSE     : 'else' ;
FOR      : 'for' ;
IN       : 'in' ;
WHILE    : 'while' ;
RETURN   : 'return' ;
BREAK    : 'break' ;
CONTINUE : 'continue' ;
PRINT    : 'print' ;
ASSERT   : 'assert' ;
INCLUDE  : 'include' ;
AND      : 'and' ;
OR       : 'or' ;
NOT      : 'not' ;
TRUE     : 'true' ;
FALSE    : 'false' ;
NA       : 'NA' ;

EQUAL    : '==' ;
UNEQUAL  : '!=' | '\u2260' ;
AT_MOST  : '<=' | '\u2264' ;
AT_LEAST : '>=' | '\u2265' ;
LESS     : '<' ;
GREATER  : '>' ;
PLUS     : '+' ;
MINUS    : Minus ;
TIMES    : '*' ;
DIVIDE   : '/' ;
POWER    : '^' ;
RANGE    : '..' ;
TILDE    : '~' ;
ASSIGN   : '=' ;
COMMA    : ',' ;
DOT      : '.' ;
LPAREN   : '(' ;
RPAREN   : ')' ;
LBRACKET : '[' ;
RBRACKET : ']' ;
LBRACE   : '{' ;
RBRACE   : '}' ;

NUMBER   : (Digits ('.' Digits)? | '.' Digits) ([eE] ('+' | Minus)? Digits | '%')? ;
NAME     : Letter (Letter | [0-9])* ;

// Word processors curl quotes, each in its language's way.
STRING
    : '"' (Escape | ~["\\\n])* '"'
    | [\u201C\u201D\u201E\u00AB\u00BB] (Escape | ~["\\\n\u201C\u201D\u00AB\u00BB])* ["\u201C\u201D\u00AB\u00BB]
    | '\'' (Escape | ~['\\\n])* '\''
    | [\u2018\u2019\u201A] (Escape | ~['\\\n\u2018\u2019])* ['\u2018\u2019]
    ;

SEMICOLON : ';' ;
NEWLINE   : '\n' ;
COMMENT   : '#' ~'\n'* -> channel(HIDDEN) ;
SPACE     : [\p{Zs}\t\r\f\u200B\u200E\u200F\u2060\uFEFF]+ -> skip ;
UNKNOWN   : . ;

fragment Digits : [0-9]+ ;
fragment Escape : '\\' ~'\n' ;
fragment Minus  : [\-\u2212\u2010-\u2014\uFE63\uFF0D] ;

// Whole blocks of the world's scripts. The 1,400 ranges of \p{L} and \p{M} would add 20 ms to every start.
fragment Letter
    : [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u061B\u061D-\u167F\u1681-\u1FFF\u200C\u200D]
    | [\u2080-\u209C\u2102-\u214F\u2C00-\u2DFF\u3005-\u3007\u3041-\uD7FF\uF900-\uFDFF\uFE70-\uFEFC]
    | [\uFF21-\uFF3A\uFF41-\uFF5A\uFF66-\uFFDC\u{10000}-\u{1EFFF}\u{20000}-\u{3FFFF}]
    ;
