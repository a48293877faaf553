/*
 * The syntax of cma. It knows no command by name: all commands have one shape.
 *
 * Whatever depends on line breaks, spacing or the list of commands is settled by TokenClassifier, between the lexer and
 * the parser. That leaves an LL(1) grammar, which needs no prediction at run time.
 */
parser grammar CmaParser;

options { tokenVocab = CmaLexer; }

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
comparison  : range ((EQUAL | UNEQUAL | LESS | AT_MOST | GREATER | AT_LEAST | IN) range)* ;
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
    | MODEL LBRACE modelLine* RBRACE
    ;

// lavaan's notation. Each side is read as a sum, and the interpreter says which sums have a meaning.
modelLine   : sum (MEASURED_BY | TILDE | COVARIES | DEFINED_AS | EQUAL) sum END ;
