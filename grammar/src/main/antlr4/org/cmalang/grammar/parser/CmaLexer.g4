/* The words and symbols of cma. */
lexer grammar CmaLexer;

// These depend on what stands around them, and are set after the lexer has run.
tokens {
    END,          // the end of a statement
    COMMAND,      // a name that starts a command
    KEY,          // a word before '=' in a command
    WHERE, WITH, EXCEPT,   // keywords within a command only
    NEXT,         // the gap between two arguments of a command
    ELSE_IF,      // 'else' before 'if'
    LAMBDA,       // 'fn' before '('
    MODEL,        // 'model' before the '{' of a structural model
    UNSEPARATED,  // the '-' of [.46 -.31] or the gap in [[1] [2]], which no rule accepts
    ARROW         // R's '<-', which no rule accepts
}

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

NUMBER   : Decimal (Exponent | '%')? ;
NAME     : Letter (Letter | [0-9])* ;
STRING   : Quoted ;

SEMICOLON : ';' ;
NEWLINE   : '\n' ;
COMMENT   : '#' ~'\n'* -> channel(HIDDEN) ;
SPACE     : Space+ -> skip ;
UNKNOWN   : . ;

fragment Decimal  : Digits ('.' Digits)? | '.' Digits ;
fragment Exponent : [eE] ('+' | Minus)? Digits ;
fragment Digits   : [0-9]+ ;
fragment Escape   : '\\' ~'\n' ;
fragment Space    : [\p{Zs}\t\r\f\u200B\u200E\u200F\u2060\uFEFF] ;
fragment Minus    : [\-\u2212\u2010-\u2014\uFE63\uFF0D] ;

// Word processors curl quotes, each in its language's way.
fragment Quoted
    : '"' (Escape | ~["\\\n])* '"'
    | [\u201C\u201D\u201E\u00AB\u00BB] (Escape | ~["\\\n\u201C\u201D\u00AB\u00BB])* ["\u201C\u201D\u00AB\u00BB]
    | '\'' (Escape | ~['\\\n])* '\''
    | [\u2018\u2019\u201A] (Escape | ~['\\\n\u2018\u2019])* ['\u2018\u2019]
    ;

// Whole blocks of the world's scripts. The 1,400 ranges of \p{L} and \p{M} would add 20 ms to every start.
fragment Letter
    : [a-zA-Z_\u00AA\u00B5\u00BA\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u061B\u061D-\u167F\u1681-\u1FFF\u200C\u200D]
    | [\u2080-\u209C\u2102-\u214F\u2C00-\u2DFF\u3005-\u3007\u3041-\uD7FF\uF900-\uFDFF\uFE70-\uFEFC]
    | [\uFF21-\uFF3A\uFF41-\uFF5A\uFF66-\uFFDC\u{10000}-\u{1EFFF}\u{20000}-\u{3FFFF}]
    ;

// The inside of model { }, where lavaan's rules hold: no word is reserved, names may hold dots, and ! starts a comment.
mode IN_MODEL;

MEASURED_BY     : '=' Space* Tilde ;
COVARIES        : Tilde Space* Tilde ;
DEFINED_AS      : ':=' ;
MODEL_TILDE     : Tilde -> type(TILDE) ;
MODEL_EQUAL     : '==' -> type(EQUAL) ;
MODEL_PLUS      : '+' -> type(PLUS) ;
MODEL_MINUS     : Minus -> type(MINUS) ;
MODEL_TIMES     : '*' -> type(TIMES) ;
MODEL_DIVIDE    : '/' -> type(DIVIDE) ;
MODEL_POWER     : ('^' | '**') -> type(POWER) ;
MODEL_COMMA     : ',' -> type(COMMA) ;
MODEL_LPAREN    : '(' -> type(LPAREN) ;
MODEL_RPAREN    : ')' -> type(RPAREN) ;
MODEL_RBRACE    : '}' -> type(RBRACE), mode(DEFAULT_MODE) ;
MODEL_NUMBER    : (Decimal | Digits '.') Exponent? -> type(NUMBER) ;
MODEL_NAME      : '.'? Letter (Letter | [0-9.])* -> type(NAME) ;
MODEL_STRING    : (Quoted | '`' ~[`\\\n]+ '`') -> type(STRING) ;
MODEL_SEMICOLON : ';' -> type(SEMICOLON) ;
MODEL_NEWLINE   : '\n' -> type(NEWLINE) ;
MODEL_COMMENT   : ('#' ~'\n'* | '!' (~[=\n] ~'\n'*)?) -> type(COMMENT), channel(HIDDEN) ;
MODEL_SPACE     : Space+ -> skip ;
MODEL_UNKNOWN   : ('<~' | '~*~' | '!=' | .) -> type(UNKNOWN) ;

// Typeset papers have other tildes.
fragment Tilde : [~\u02DC\u223C] ;
