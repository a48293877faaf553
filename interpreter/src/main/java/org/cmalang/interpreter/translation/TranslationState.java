package org.cmalang.interpreter.translation;

import com.oracle.truffle.api.TruffleLanguage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.cmalang.grammar.parser.Syntax;
import org.cmalang.interpreter.command.Command;
import org.cmalang.interpreter.command.CommandSet;
import org.cmalang.interpreter.command.Declaration;
import org.cmalang.interpreter.runtime.Environment;
import org.cmalang.interpreter.runtime.Host;
import org.cmalang.interpreter.script.Diagnostic;
import org.jspecify.annotations.Nullable;

/** What the translation of a script shares with that of the files it includes. */
final class TranslationState {
    final @Nullable TruffleLanguage<?> language;
    final Environment environment;
    final Host.Mode mode;
    final CommandSet commands;
    final Syntax syntax;
    final Precheck precheck;
    final FieldCheck fieldCheck;
    final List<Diagnostic> errors = new ArrayList<>();

    /** How many includes have been followed, and how many characters they brought. */
    int includes;

    long includedLength;

    private final Map<Command, Declaration> declarations = new HashMap<>();

    TranslationState(@Nullable TruffleLanguage<?> language, Environment environment, Syntax syntax, Host.Mode mode) {
        this.language = language;
        this.environment = environment;
        this.mode = mode;
        commands = environment.session().commands();
        this.syntax = syntax;
        precheck = new Precheck(environment, mode);
        fieldCheck = new FieldCheck(environment.globals().keySet());
    }

    /** Built once, since a script may hold many thousands of studies. */
    Declaration declarationOf(Command command) {
        Declaration declaration = declarations.get(command);
        if (declaration == null) {
            declaration = command.declaration();
            declarations.put(command, declaration);
        }
        return declaration;
    }
}
