@import org.beambench.draw.Text
@import org.beambench.report.Answer
@param Answer answer
<section class="answer" id="${answer.id()}">
  <div>
    <h2>${answer.question()}</h2>
    <p class="lead">$unsafe{Text.html(answer.verdict())}</p>
    @for(var detail : answer.details())
    <p>$unsafe{Text.html(detail)}</p>
    @endfor
    @for(var warning : answer.warnings())
    @template.warning(warning = warning)
    @endfor
    @if(answer.leaderboard().isPresent())<p class="screen"><a class="ranking" href="#leaderboard-${answer.leaderboard().get()}">See the leaderboard</a></p>@endif
  </div>
  @if(answer.chart().isPresent())
  !{var figure = answer.figure().get();}
  <figure class="panel">$unsafe{answer.chart().get().drawing().svg(true)}
    <figcaption><a href="#figure-${figure.id()}">$unsafe{Text.html(figure.heading().label())}</a> $unsafe{Text.html(figure.heading().title())}</figcaption></figure>
  @endif
</section>
