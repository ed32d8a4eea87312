@import org.beambench.support.text.Json
@import org.beambench.draw.Text
@import org.beambench.record.experiment.Spec
@import org.beambench.report.Figure
@param Figure figure
<article id="figure-${figure.id()}">
  <figure>
    <h3><span class="label">$unsafe{Text.html(figure.heading().label())}</span> $unsafe{Text.html(figure.heading().title())}</h3>
    <div class="panels">
      @for(var panel : figure.panels())
      @template.panel(panel = panel)
      @endfor
    </div>
    <figcaption>
      <p>$unsafe{Text.html(figure.heading().caption())} <span class="settings">$unsafe{Text.html(figure.settings())}</span></p>
      @for(var remark : figure.remarks())
      <p class="warning">$unsafe{Text.html(remark)}</p>
      @endfor
      @if(figure.history().isPresent())<p class="warning">${figure.history().get()}</p>@endif
    </figcaption>
  </figure>
  <p class="downloads screen">
    @for(var path : figure.paths())
    <a href="${path}" download>${path.substring(path.indexOf('/') + 1)}</a>
    @endfor
  </p>
  @if(!figure.numbers().isEmpty())
  <details class="numbers">
    <summary>Numbers</summary>
    @for(var table : figure.numbers())
    @template.table(table = table)
    @endfor
  </details>
  @endif
  @if(!figure.candidates().isEmpty())
  <details class="numbers">
    <summary>Candidates</summary>
    @for(var table : figure.candidates())
    @template.table(table = table)
    @endfor
  </details>
  @endif
  <details class="screen">
    <summary>Runs (${figure.logged().runs().size() + 1})</summary>
    <ul class="runs">
      <li><a href="#run-${figure.logged().run().id()}"><code>${figure.logged().run().id()}</code></a> this experiment</li>
      @for(var run : figure.logged().runs())
      <li><a href="#run-${run.id()}"><code>${run.id()}</code></a> ${run.name()}${run.finished() ? "" : " (" + Json.word(run.status()) + ")"}</li>
      @endfor
    </ul>
  </details>
  <details class="screen">
    <summary>Spec</summary>
    <p>As written. <a href="specs/${figure.id()}.yaml">${figure.id()}.yaml</a> has the shared settings and any overrides filled in.
      Any files that it names are looked for from its own folder.</p>
    <pre>${figure.logged().text(Spec.SOURCE_FILE)}</pre>
  </details>
  @for(var source : figure.sources())
  <details class="screen">
    <summary>Script ${source.path()} <code>${source.sha256().substring(0, 12)}</code></summary>
    <pre>${source.text()}</pre>
  </details>
  @endfor
  @if(figure.command().isPresent())@template.command(text = figure.command().get())@endif
</article>
