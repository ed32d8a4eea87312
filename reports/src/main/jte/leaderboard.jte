@import org.beambench.draw.Text
@import org.beambench.report.Leaderboard
@param Leaderboard board
<article id="leaderboard-${board.name()}">
  <h3><span class="label">On the channels of ${board.name()}</span></h3>
  <p class="settings">$unsafe{Text.html(board.settings())}</p>
  @for(var ranking : board.rankings())
  <div class="panels">@template.panel(panel = ranking.table())</div>
  @if(!ranking.note().isEmpty())<p class="ties">$unsafe{Text.html(ranking.note())}</p>@endif
  @endfor
  @if(board.fewChannels().isPresent())<p class="warning">${board.fewChannels().get()}</p>@endif
  @for(var order : board.orders())
  <details class="numbers order">
    <summary>$unsafe{Text.html(order.summary())}</summary>
    @template.table(table = order.ranks())
  </details>
  @endfor
  @if(board.tradeOff().isPresent())
  <div class="panels">@template.panel(panel = board.tradeOff().get())</div>
  <p class="settings">Grey lines join the designs that no other of their family beats on both axes.</p>
  @endif
  @for(var remark : board.remarks())
  <p class="warning">$unsafe{Text.html(remark)}</p>
  @endfor
</article>
