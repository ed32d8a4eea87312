package org.beambench.draw;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Text that may have subscripts, as in {@code N_{RF}}, and superscripts, as in {@code 10^{3}}. Nothing else in it is
 * markup, in any output.
 */
public final class Text {
    private static final Pattern SCRIPT = Pattern.compile("([_^])\\{([^{}]*)}");

    private static final Map<Integer, String> LATEX = latexTable();

    private Text() {}

    private static Map<Integer, String> latexTable() {
        Map<Integer, String> table = new HashMap<>();
        "&%$#_{}".chars().forEach(c -> table.put(c, "\\" + (char) c));
        String words = "\\textbackslash ^textasciicircum ~textasciitilde <textless >textgreater |textbar"
                + " –textendash —textemdash";
        for (String entry : words.split(" ", -1)) {
            table.put(entry.codePointAt(0), "\\" + entry.substring(1) + "{}");
        }
        String symbols =
                "±pm ×times ·cdot ≤le ≥ge ≈approx →to ⊙odot †dagger ∞infty ℓell Σsum αalpha βbeta γgamma δdelta"
                        + " εepsilon θtheta λlambda μmu πpi ρrho σsigma τtau φphi ψpsi ωomega ΔDelta";
        for (String entry : symbols.split(" ", -1)) {
            table.put(entry.codePointAt(0), "\\ensuremath{\\" + entry.substring(1) + "}");
        }
        table.putAll(Map.of(
                (int) '−', "\\ensuremath{-}", (int) '[', "{[}", (int) ']', "{]}", (int) '"', "''", (int) '*', "{*}"));
        return table;
    }

    /** Escapes for HTML and XML, and drops the characters that XML forbids. */
    public static String escape(String text) {
        return text.replaceAll("[\\p{Cc}&&[^\\t\\n]]|[\\uFFFE\\uFFFF]|\\p{Cs}", "")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    public static String html(String text) {
        return render(text, Text::escape, "<sub>%s</sub>", "<sup>%s</sup>");
    }

    /** The shift is undone by a zero-width space, since not every renderer has {@code baseline-shift}. */
    static String svg(String text) {
        return render(
                text,
                Text::escape,
                "<tspan dy=\"3\" font-size=\"75%%\">%s</tspan><tspan dy=\"-3\">&#8203;</tspan>",
                "<tspan dy=\"-5\" font-size=\"75%%\">%s</tspan><tspan dy=\"5\">&#8203;</tspan>");
    }

    static String latex(String text) {
        return render(text, Text::escapeLatex, "\\textsubscript{%s}", "\\textsuperscript{%s}");
    }

    public static String plain(String text) {
        return render(text, part -> part, "%s", "^%s");
    }

    /**
     * A guess at the width in pixels. It allows for DejaVu Sans, the wide face that stands in where Arial is absent.
     */
    static double width(String text, double size) {
        return size * plain(text).codePoints().mapToDouble(Text::advance).sum();
    }

    private static double advance(int c) {
        if (" .,:;iljI".indexOf(c) >= 0) {
            return 0.31;
        } else if ("()-tfr".indexOf(c) >= 0) {
            return 0.4;
        } else if (c > 0x2E7F || "mwMW%".indexOf(c) >= 0) {
            return 0.98;
        }
        return Character.isUpperCase(c) || "=+−±×".indexOf(c) >= 0 ? 0.76 : 0.63;
    }

    /** Cuts a text that would be wider than {@code pixels}. */
    static String fit(String text, double size, double pixels) {
        if (width(text, size) <= pixels) {
            return text;
        }
        String cut = plain(text);
        cut = cut.substring(0, Math.min(cut.length(), (int) pixels));
        while (width(cut + "...", size) > pixels && !cut.isEmpty()) {
            cut = cut.substring(0, cut.length() - 1);
        }
        return cut + "...";
    }

    /** Latin letters with accents pass as they are. What pdfLaTeX has no glyph for becomes a question mark. */
    private static String escapeLatex(String text) {
        return text.codePoints()
                .mapToObj(c -> LATEX.getOrDefault(
                        c, Character.isISOControl(c) ? " " : c < 0x17F ? Character.toString(c) : "?"))
                .collect(Collectors.joining());
    }

    private static String render(String text, UnaryOperator<String> escape, String below, String above) {
        StringBuilder out = new StringBuilder();
        Matcher script = SCRIPT.matcher(text);
        int from = 0;
        while (script.find()) {
            out.append(escape.apply(text.substring(from, script.start())));
            out.append((script.group(1).equals("_") ? below : above).formatted(escape.apply(script.group(2))));
            from = script.end();
        }
        return out.append(escape.apply(text.substring(from))).toString();
    }
}
