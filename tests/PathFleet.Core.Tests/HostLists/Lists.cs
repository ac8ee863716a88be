using System.IO.Compression;
using System.Security;
using System.Text;
using PathFleet.Core.HostLists;

namespace PathFleet.Core.Tests.HostLists;

internal static class Lists
{
    public static HostList Read(string text) => HostListReader.Read(Encoding.UTF8.GetBytes(text));

    public static HostList Read(string text, string column) =>
        HostListReader.Read(Encoding.UTF8.GetBytes(text), new HostListOptions { Column = column });

    /// <summary>Each host as <c>name@address:port/transport#tag</c>, with only the parts that it has.</summary>
    public static string Spelled(this HostList list) => string.Join(' ', list.Hosts.Select(host =>
        host.Name + Part("@", host.Address) + Part(":", host.Port) + Part("/", host.Transport)
        + string.Concat(host.Tags.Order(StringComparer.Ordinal).Select(tag => Part("#", tag)))));

    public static string Names(this HostList list) => string.Join(' ', list.Hosts.Select(host => host.Name));

    /// <summary>A workbook whose sheets are given as lines of cells between bars. A first line in brackets names the sheet.</summary>
    public static byte[] Workbook(params string[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        var numbers = Enumerable.Range(1, sheets.Length).ToList();
        var listed = string.Concat(numbers.Select(n => $"<sheet name='{NameOf(n)}' sheetId='{n}' r:id='r{n}'/>"));
        var linked = string.Concat(numbers.Select(n => $"<Relationship Id='r{n}' Type='{Relations}/worksheet' Target='worksheets/sheet{n}.xml'/>"));
        return Zip(
        [
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{listed}</sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{linked}</Relationships>"),
            .. numbers.Select(n => ($"xl/worksheets/sheet{n}.xml", $"<worksheet xmlns='{Main}'><sheetData>{string.Concat(sheets[n - 1].Split('\n').SkipWhile(IsName).Select(RowOf))}</sheetData></worksheet>")),
        ]);

        string NameOf(int n) => IsName(sheets[n - 1]) ? sheets[n - 1].Split('[', ']')[1] : $"Sheet{n}";

        static bool IsName(string line) => line.StartsWith('[');

        static string RowOf(string line) =>
            $"<row>{string.Concat(line.Split('|').Select(cell => int.TryParse(cell, out _) ? $"<c><v>{cell}</v></c>" : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(cell)}</t></is></c>"))}</row>";
    }

    public static byte[] Zip((string Path, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, text) in files)
            {
                using var writer = new StreamWriter(archive.CreateEntry(path).Open());
                writer.Write(text);
            }
        }

        return bytes.ToArray();
    }

    private static string Part(string mark, object? value) => value is null ? "" : $"{mark}{value}";
}
