@import org.beambench.draw.Text
@import org.beambench.report.Leaderboard
@param Leaderboard board
<article id="leaderboard-${board.name()}">
  <h3><span class="label">On the channels of ${board.name()}</span></h3>
  <p class="settings">$unsafe{Text.html(board.settings())}</p>
  <div class="panels">
    @for(var panel : board.panels())
    @template.panel(panel = panel)
    @endfor
  </div>
  @if(board.tradeOff().isPresent())<p class="settings">Grey lines join the designs that no other of their family beats in both SE and time.</p>@endif
  @for(var remark : board.remarks())
  <p class="warning">$unsafe{Text.html(remark)}</p>
  @endfor
</article>
