@import org.beambench.report.ComparisonView
@param ComparisonView view
<article>
  <h3>@if(view.outdated().isPresent())<span class="label">Out of date:</span> @endif<a href="#run-${view.comparison().run().id()}">${view.comparison().run().name()}</a></h3>
  @if(view.outdated().isPresent())
  @template.warning(warning = view.outdated().get())
  <details>
    <summary>The earlier results</summary>
    @template.differences(view = view)
  </details>
  @else
  @template.differences(view = view)
  @endif
</article>
