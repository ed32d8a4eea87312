package org.beambench.engine.fingerprint;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.beambench.support.text.Sha256;

/**
 * A Java source file, reduced to what can change a result. Comments, layout, unused imports and the messages of thrown
 * exceptions are left out. Sources are read in place of class files, since those differ between compilers.
 *
 * @param hash of what is left
 * @param references the full names of the classes that it may use. Some may not exist.
 */
record SourceFile(String hash, Set<String> references) {
    static SourceFile parse(String text) {
        List<String> tokens = tokens(text);
        Map<String, String> imports = new HashMap<>();
        Set<String> references = new TreeSet<>();
        StringBuilder code = new StringBuilder();
        String home = "";
        for (int at = 0; at < tokens.size(); at++) {
            String token = tokens.get(at);
            if (token.equals("package") || token.equals("import")) {
                int end = end(tokens, at, ";");
                String name =
                        String.join("", tokens.subList(at + (tokens.get(at + 1).equals("static") ? 2 : 1), end));
                if (token.equals("package")) {
                    home = name;
                } else {
                    imports.put(name.substring(name.lastIndexOf('.') + 1), name);
                }
                at = end;
            } else if (token.equals("throw") && tokens.get(at + 1).equals("new")) {
                code.append("throw ").append(tokens.get(at + 2)).append(' ');
                at = end(tokens, at, ";");
            } else if (token.equals("JsonSubTypes") && tokens.get(at + 1).equals("(")) {
                // Listing a subtype does not use it. The one that a job is counts by itself.
                at = end(tokens, at + 2, ")");
            } else {
                code.append(imports.getOrDefault(token, token)).append(' ');
                if (imports.containsKey(token) || Character.isUpperCase(token.charAt(0))) {
                    references.add(qualifier(tokens, at).orElse(imports.getOrDefault(token, home + "." + token)));
                }
            }
        }
        return new SourceFile(Sha256.of(code.toString()), references);
    }

    /** The full name, where a class is written with its package. */
    private static Optional<String> qualifier(List<String> tokens, int at) {
        int from = at;
        while (from >= 2
                && tokens.get(from - 1).equals(".")
                && Character.isLowerCase(tokens.get(from - 2).charAt(0))) {
            from -= 2;
        }
        return at - from >= 4 ? Optional.of(String.join("", tokens.subList(from, at + 1))) : Optional.empty();
    }

    /** The place of the next such mark outside parentheses. */
    private static int end(List<String> tokens, int from, String mark) {
        int at = from;
        for (int depth = 0; depth > 0 || !tokens.get(at).equals(mark); at++) {
            depth += tokens.get(at).equals("(") ? 1 : tokens.get(at).equals(")") ? -1 : 0;
        }
        return at;
    }

    /** Words, literals, runs of operator signs, and single punctuation marks. */
    private static List<String> tokens(String text) {
        List<String> tokens = new ArrayList<>();
        for (int at = 0, end; at < text.length(); at = end) {
            char first = text.charAt(at);
            end = at + 1;
            if (text.startsWith("//", at)) {
                end = (text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at));
            } else if (text.startsWith("/*", at)) {
                end = text.indexOf("*/", at + 2) + 2;
            } else if (first == '"' || first == '\'') {
                end = literalEnd(text, at);
                tokens.add(text.substring(at, end).replace("\r", ""));
            } else if (!Character.isWhitespace(first)) {
                while (end < text.length() && continues(first, text.charAt(end))) {
                    end++;
                }
                tokens.add(text.substring(at, end));
            }
        }
        return tokens;
    }

    /** Signs stay together, since {@code a - -b} is not {@code a --b}. */
    private static boolean continues(char first, char next) {
        return Character.isJavaIdentifierPart(first)
                ? Character.isJavaIdentifierPart(next)
                : "+-".indexOf(first) >= 0 && next == first;
    }

    private static int literalEnd(String text, int start) {
        String quote = text.startsWith("\"\"\"", start) ? "\"\"\"" : text.substring(start, start + 1);
        int at = start + quote.length();
        while (at < text.length() && !text.startsWith(quote, at)) {
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
        return at + quote.length();
    }
}
