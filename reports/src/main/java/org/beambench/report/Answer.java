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
 * @param figure the one that shows it
 */
public record Answer(String id, String question, String verdict, List<String> details, Optional<Figure> figure) {}
