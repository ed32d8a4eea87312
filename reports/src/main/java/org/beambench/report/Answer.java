package org.beambench.report;

import java.util.List;
import java.util.Optional;

/**
 * A question that a reader comes with, answered from the runs.
 *
 * @param id its anchor in the page
 * @param question as a heading
 * @param verdict the answer in one sentence
 * @param details a few more
 * @param warnings what keeps it from being the whole answer
 * @param figure the one that shows it
 * @param chart the drawing of that figure to put beside it
 * @param leaderboard the name of the one that ranks its designs
 */
public record Answer(
        String id,
        String question,
        String verdict,
        List<String> details,
        List<Warning> warnings,
        Optional<Figure> figure,
        Optional<Figure.Panel> chart,
        Optional<String> leaderboard) {}
