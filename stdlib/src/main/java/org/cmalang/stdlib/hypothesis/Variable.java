package org.cmalang.stdlib.hypothesis;

import java.util.List;
import org.cmalang.stdlib.AnalysisException;
import org.cmalang.stdlib.text.internal.VariableNames;

/** A variable as a hypothesis refers to it. */
public sealed interface Variable {
    /** Its index among these variables, from 0, or an error that lists them. */
    int indexIn(List<String> variables);

    /** The variable of this name, in any letter case. */
    record Named(String name) implements Variable {
        @Override
        public int indexIn(List<String> variables) {
            return VariableNames.indexOf(name, variables);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** The variable at this position, from 1. */
    record Numbered(int number) implements Variable {
        @Override
        public int indexIn(List<String> variables) {
            if (number < 1 || number > variables.size()) {
                throw new AnalysisException(
                        "there is no variable " + number,
                        "The variables are numbered from 1 to " + variables.size() + ".");
            }
            return number - 1;
        }

        @Override
        public String toString() {
            return Integer.toString(number);
        }
    }
}
