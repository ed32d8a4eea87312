@import org.beambench.report.Scorecard
@param Scorecard card
@param String id
@param String title
@if(!card.rows().isEmpty())
<section id="${id}">
  <h2>${title}</h2>
  <p>${card.counts()}.@if(!card.rows(true).isEmpty()) Those that do not:@endif</p>
  @if(!card.rows(true).isEmpty())
  @template.claims(rows = card.rows(true))
  @endif
  @if(!card.rows(false).isEmpty())
  <details class="numbers">
  <summary>The claims that hold or are inconclusive (${card.rows(false).size()})</summary>
  @template.claims(rows = card.rows(false))
  </details>
  @endif
</section>
@endif
