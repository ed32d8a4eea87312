package org.beambench.draw;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.beambench.record.experiment.Style;
import org.beambench.support.stats.Estimate;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;

class DrawingTest {
    private static final String HOSTILE = "<script>&\"50% $x_1 \\input{a} \u0000";

    private static Curve curve(double... values) {
        List<Curve.Point> points = IntStream.range(0, values.length)
                .mapToObj(i -> new Curve.Point(i, new Estimate(values[i], 0.1, 10), "text", "abc"))
                .toList();
        return new Curve(new Look(HOSTILE, "#000000", Style.Marker.CIRCLE, false), points, List.of());
    }

    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8)));
    }

    @Test
    void usersText_staysTextInSvgAndLatex() throws Exception {
        Axis axis = Axis.around(HOSTILE, false, DoubleStream.of(0, 2));
        Table table = new Table(HOSTILE, List.of(HOSTILE), 1, List.of(List.of(Table.Cell.of(HOSTILE))));
        for (Drawing drawing : List.of(
                new LineChart(axis, axis, List.of(curve(1, 2))), new RowChart(axis, List.of(curve(1))), table)) {
            Document svg = parse(drawing.svg(true));
            assertThat(svg.getElementsByTagName("script").getLength()).isZero();
            assertThat(svg.getDocumentElement().getTextContent()).contains("<script>&\"50%");
            assertThat(drawing.latex())
                    .contains("\\&''50\\% \\$x\\_1 \\textbackslash{}input\\{a\\}")
                    .doesNotContain("\\input");
        }
    }

    @Test
    void scripts_areTheOnlyMarkup() {
        assertThat(Text.html("N_{<t>}^{2} a_b")).isEqualTo("N<sub>&lt;t&gt;</sub><sup>2</sup> a_b");
        assertThat(Text.latex("ψ_{t}")).isEqualTo("\\ensuremath{\\psi}\\textsubscript{t}");
    }

    @Test
    void axes_haveRoundTicks() {
        assertThat(Axis.around("", false, DoubleStream.of(3.2, 24.1)).ticks()).containsExactly(5.0, 10.0, 15.0, 20.0);
        assertThat(Axis.around("", true, DoubleStream.of(9, 0, 210)).ticks())
                .containsExactly(10.0, 20.0, 50.0, 100.0, 200.0);
        Axis doubling = Axis.through("", true, List.of(16.0, 32.0, 64.0));
        assertThat(doubling.ticks()).containsExactly(16.0, 32.0, 64.0);
        assertThat(doubling.fraction(32)).isCloseTo(0.5, within(1e-12));
        assertThat(Axis.around("", false, DoubleStream.of(0, 0)).fraction(0)).isEqualTo(0.5);
    }

    @Test
    void longTicks_areShortened_andStayApart() {
        Axis narrow = Axis.around("", false, DoubleStream.of(20_005, 20_055));
        assertThat(narrow.ticks().stream().map(narrow::tickLabel)).startsWith("20.01 k", "20.02 k");
    }

    @Test
    void numbers_keepAboutThreeDigits() {
        assertThat(Numbers.compact(Estimate.single(768_512))).isEqualTo("769 k");
        assertThat(Numbers.compact(Estimate.single(0.04321))).isEqualTo("0.0432");
        assertThat(Numbers.compact(Estimate.single(0))).isEqualTo("0");
        assertThat(Numbers.withMargin(new Estimate(-1.234, 0.1, 1000), 2)).isEqualTo("−1.23 ± 0.20");
        assertThat(Numbers.withMargin(new Estimate(1, 0.1, 100, 4, 0.05, List.of(), List.of()), 2))
                .isEqualTo("1.00 +0.33/−0.20");
    }
}
