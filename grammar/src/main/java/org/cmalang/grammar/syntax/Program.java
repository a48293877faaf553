package org.cmalang.grammar.syntax;

import java.util.List;

/** A parsed script. Statements with errors are left out, except for the names that they would have declared. */
public record Program(List<Statement> statements, List<SyntaxError> errors) {}
