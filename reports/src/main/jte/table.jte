@import org.beambench.draw.Table
@import org.beambench.draw.Text
@param Table table
<div class="scroll"><table>
@if(!table.title().isEmpty())<caption>$unsafe{Text.html(table.title())}</caption>@endif
<thead><tr>@for(int c = 0; c < table.header().size(); c++)<th scope="col" class="${c < table.textColumns() ? "words" : null}">$unsafe{Text.html(table.header().get(c))}</th>@endfor</tr></thead>
<tbody>
@for(var row : table.rows())
<tr>@for(int c = 0; c < row.size(); c++)<td class="${c < table.textColumns() ? "words" : null}">@if(row.get(c).run() != null)<a href="#run-${row.get(c).run()}">$unsafe{Text.html(row.get(c).text())}</a>@else$unsafe{Text.html(row.get(c).text())}@endif</td>@endfor</tr>
@endfor
</tbody>
</table></div>
