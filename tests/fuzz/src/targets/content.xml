<office:document-content><table:table table:name="Routing">
<table:table-row><table:table-cell><text:p>Job</text:p></table:table-cell><table:table-cell><text:p>Task</text:p></table:table-cell><table:table-cell><text:p>Time (min)</text:p></table:table-cell><table:table-cell><text:p>Setup</text:p></table:table-cell></table:table-row>
<table:table-row table:number-rows-repeated="3"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
<table:table-row><table:table-cell table:number-rows-spanned="2" office:string-value="hub"/><table:table-cell><office:annotation><text:p>a remark</text:p></office:annotation><text:p>cut<text:s text:c="2"/>&amp;<text:tab/><text:span>file&#233;</text:span></text:p></table:table-cell><table:table-cell table:number-columns-repeated="2" office:value="1.125"><text:p>1,13 h</text:p></table:table-cell></table:table-row>
<table:table-row><table:covered-table-cell/><table:table-cell><text:p>bore<text:line-break/><![CDATA[twice]]></text:p></table:table-cell><table:table-cell office:time-value="PT01H02M30S"/></table:table-row>
</table:table><table:table table:name="Notes">
<table:table-row><table:table-cell office:date-value="2020-01-01"/><table:table-cell table:formula="of:=1+1" office:value-type="float"/><table:table-cell calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell></table:table-row>
</table:table></office:document-content>
