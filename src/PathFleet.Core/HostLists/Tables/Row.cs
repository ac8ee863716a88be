namespace PathFleet.Core.HostLists.Tables;

/// <param name="Fault">Why the row could not be split into cells.</param>
internal sealed record Row(int Line, string[] Cells, string? Fault = null)
{
    public string this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : "";
}
