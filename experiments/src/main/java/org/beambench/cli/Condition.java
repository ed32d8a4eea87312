package org.beambench.cli;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beambench.support.error.BadInputException;

/**
 * One {@code --where}, split into its parts.
 *
 * @param text all of it, as it was given
 * @param operator one of = != &lt; &lt;= &gt; &gt;=
 */
record Condition(String text, String key, String operator, String value) {
    private static final List<String> OPERATORS = List.of("=", "!=", "<", "<=", ">", ">=");

    /** The operator is the whole run of such signs, so that none is taken for a part of the key or of the value. */
    private static final Pattern PARTS = Pattern.compile("(?s)\\s*([^=!<>~≤≥≠]+?)\\s*((?:[=!<>≤≥≠]|~(?!/))+)\\s*(.*)");

    static Condition parse(String text) {
        Matcher parts = PARTS.matcher(text);
        if (!parts.matches()) {
            throw new BadInputException(
                    "--where " + text + ": expected KEY=VALUE, or one of != < <= > >= in place of =");
        }
        Condition condition =
                new Condition(text, parts.group(1), parts.group(2).equals("==") ? "=" : parts.group(2), parts.group(3));
        if (!OPERATORS.contains(condition.operator)) {
            throw condition.error("there is no operator " + condition.operator + "; use one of "
                    + String.join(" ", OPERATORS) + ", and a space before a value that starts with such a sign");
        } else if (condition.orders() && condition.value.isEmpty()) {
            throw condition.error("a value must follow " + condition.operator);
        }
        return condition;
    }

    /** Whether it asks for more or less, and not just for equal or unequal. */
    boolean orders() {
        return !operator.equals("=") && !operator.equals("!=");
    }

    /** Whether it holds for a run whose value compares so with the wanted one. */
    boolean holds(int order) {
        return operator.equals("!=") ? order != 0 : operator.contains(order == 0 ? "=" : order < 0 ? "<" : ">");
    }

    BadInputException error(String message) {
        return new BadInputException(about(message));
    }

    String about(String message) {
        return "--where " + text + ": " + message;
    }
}
