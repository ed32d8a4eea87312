@import org.beambench.report.Scorecard
@param Scorecard card
<div id="scorecard">
  @template.verdicts(card = card.ofThePaper(), id = "paper-claims", title = "The paper's claims")
  @template.verdicts(card = card.further(), id = "further-claims", title = "Claims of further experiments")
  <details class="numbers">
  <summary>How claims are judged</summary>
  <p class="rule">A bound ("above") holds if our whole 95% interval lies above it, does not hold if none of it
    does, and is otherwise inconclusive. A claimed value is itself a mean over m channels, so with our n channels its
    allowance is our margin on the claimed value's side, times √(1 + n/m). It does not hold if we are further away than
    that; otherwise it holds, or is inconclusive if n is below m. A claim of several parts is as good as its worst.
    <a class="screen" href="${Scorecard.FILE}" download>Download as CSV.</a></p>
  </details>
</div>
