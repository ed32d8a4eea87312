@import java.util.Locale
@import org.beambench.draw.BlockDiagram
@import org.beambench.draw.Table
@import org.beambench.report.Figure
@param Figure.Panel panel
<div class="${panel.drawing() instanceof Table ? "wide" : panel.drawing() instanceof BlockDiagram ? "diagram wide" : "panel"}">
@if(panel.drawing() instanceof Table table)
@template.table(table = table)
@else
$unsafe{panel.drawing().svg(true)}
@endif
<p class="formats screen">@for(var path : panel.paths())<a href="${path}" download>${path.substring(path.lastIndexOf('.') + 1).toUpperCase(Locale.ROOT)}</a> @endfor</p>
</div>
