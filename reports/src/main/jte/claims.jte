@import java.util.List
@import org.beambench.support.text.Json
@import org.beambench.draw.Text
@import org.beambench.report.Scorecard
@param List<Scorecard.Row> rows
<table class="claims">
  <thead><tr><th scope="col">Claim</th><th scope="col">Claimed</th><th scope="col">Ours</th><th scope="col">Verdict</th></tr></thead>
  <tbody>
  @for(var row : rows)
  <tr>
    <td>$unsafe{Text.html(row.judgement().claim().text())} <a href="#figure-${row.experiment().id()}">$unsafe{Text.html(row.experiment().heading().label())}</a>
      @for(var remark : row.remarks())<small>$unsafe{Text.html(remark)}</small>@endfor</td>
    <td data-name="Claimed">${row.published()}<small>${row.source()}</small></td>
    <td>
      @for(var check : row.judgement().checks())
      <div class="check"><span>$unsafe{Text.html(row.subject(check))}</span>
        <a class="${row.judgement().checks().size() > 1 ? Json.word(check.verdict()) : null}" href="#${check.run() == null ? "figure-" + row.experiment().id() : "run-" + check.run()}">${row.ours(check)}</a></div>
      @endfor
    </td>
    <td class="verdict ${Json.word(row.judgement().verdict())}">${row.judgement().verdict().words()}</td>
  </tr>
  @endfor
  </tbody>
</table>
