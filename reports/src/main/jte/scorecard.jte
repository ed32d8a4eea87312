@import org.beambench.report.Scorecard
@import org.beambench.stats.Verdict
@param Scorecard card
<section id="scorecard">
  @if(!card.rows(true).isEmpty())
  <h2>Claims that do not hold</h2>
  @template.claims(rows = card.rows(true))
  @else
  <h2>Claims</h2>
  @endif
  <p>Claims: ${card.rows().size()}. Hold: ${card.count(Verdict.HOLDS)}. Do not hold: ${card.count(Verdict.DOES_NOT_HOLD)}.
    Inconclusive: ${card.count(Verdict.INCONCLUSIVE)}.@if(card.ofThePaper().rows().size() < card.rows().size()) That counts those of further experiments too.@endif</p>
  <details class="numbers">
  <summary>The other claims, and how they are judged</summary>
  @template.claims(rows = card.rows(false))
  <p class="rule"><strong>The rule.</strong> A bound ("above") holds if our whole 95% interval lies above it, does not hold if none of it
    does, and is otherwise inconclusive. A claimed value is itself a mean over m channels, so with our n channels its
    allowance is our ± times √(1 + n/m). It does not hold if we are further away than that; otherwise it holds, or is
    inconclusive if n is below m. A claim of several parts is as good as its worst.
    <a class="screen" href="${Scorecard.FILE}" download>Download as CSV.</a></p>
  </details>
</section>
