package org.cmalang.interpreter.command;

import org.cmalang.stdlib.AnalysisException;

/** A fault that lies in one option of a command, which the error then underlines. */
public final class OptionException extends RuntimeException {
    private final String option;
    private final AnalysisException fault;

    private final boolean inValue;

    OptionException(Option<?> option, AnalysisException fault, boolean inValue) {
        super(fault.getMessage(), fault);
        this.option = option.name();
        this.fault = fault;
        this.inValue = inValue;
    }

    public String option() {
        return option;
    }

    public AnalysisException fault() {
        return fault;
    }

    /** False where the option should not be there, whatever its value. */
    public boolean isInValue() {
        return inValue;
    }
}
