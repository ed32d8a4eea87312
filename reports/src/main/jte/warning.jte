@import org.beambench.draw.Text
@import org.beambench.report.Warning
@param Warning warning
<div class="warning"><p>$unsafe{Text.html(warning.text())}</p>@if(warning.command().isPresent())@template.command(text = warning.command().get())@endif</div>
