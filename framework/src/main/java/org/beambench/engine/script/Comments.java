package org.beambench.engine.script;

import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Removes from a source what cannot change its results. In doubt, text counts as code. */
final class Comments {

    /** A MATLAB comment with a quote after it may be within a text, and the marks of a block switch code on and off. */
    private static final Pattern MATLAB =
            Pattern.compile("(?m)^[ \\t]*[%#](?![{}]\\s*$).*$" + "|(?<=\\S)[ \\t]*[%#][^'\"\\n]*$");

    private Comments() {}

    static String strip(String path, byte[] source) {
        String text = new String(source, StandardCharsets.ISO_8859_1).replace("\r\n", "\n");
        return Language.of(path) == Language.PYTHON
                ? python(text)
                : MATLAB.matcher(text)
                        .replaceAll("")
                        .lines()
                        .filter(line -> !line.isBlank())
                        .collect(Collectors.joining("\n"));
    }

    /** Without comments, blank lines and spaces at a line's end. Texts stay as they are, docstrings too. */
    private static String python(String text) {
        StringBuilder code = new StringBuilder();
        for (int at = 0; at < text.length(); ) {
            char c = text.charAt(at);
            if (c == '"' || c == '\'') {
                int end = endOfText(text, at);
                code.append(text, at, end);
                at = end;
            } else if (c == '#' && (at == 0 || Character.isWhitespace(text.charAt(at - 1)))) {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else {
                while (c == '\n' && !code.isEmpty() && Character.isWhitespace(code.charAt(code.length() - 1))) {
                    code.setLength(code.length() - 1);
                }
                code.append(c);
                at++;
            }
        }
        return code.toString().strip();
    }

    private static int endOfText(String text, int start) {
        String one = text.substring(start, start + 1);
        String quote = text.startsWith(one.repeat(3), start) ? one.repeat(3) : one;
        int at = start + quote.length();
        while (at < text.length() && !text.startsWith(quote, at)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return Math.min(text.length(), at + quote.length());
    }
}
