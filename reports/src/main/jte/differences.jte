@import org.beambench.report.ComparisonView
@param ComparisonView view
@template.table(table = view.results())
<div class="panels">
  @for(var panel : view.panels())
  @template.panel(panel = panel)
  @endfor
</div>
@for(var warning : view.comparison().missing())
<p class="warning">${warning}.</p>
@endfor
@for(var warning : view.comparison().caveats())
<p class="warning">${warning}.</p>
@endfor
<p class="settings">${String.join(" ", view.comparison().remarks())}</p>
@if(!view.differences().rows().isEmpty())
@template.table(table = view.differences())
@endif
<p class="downloads screen"><a href="${view.path()}" download>LaTeX table</a></p>
