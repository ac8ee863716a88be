using PathFleet.Core.HostLists.Tables;
using PathFleet.Core.HostLists.Xml;

namespace PathFleet.Core.HostLists.Formats;

/// <summary>mRemoteNG's confCons.xml and its CSV export. A connection's Name is only a label, and its folders become tags.</summary>
internal static class MRemoteFile
{
    private const string Read = "Read as connections of mRemoteNG, with folders as tags.";

    public static void ReadXml(XmlItem root, HostListBuilder builder)
    {
        if (root.Text is { Length: > 0 })
        {
            throw new HostListException("The mRemoteNG file is encrypted as a whole. Export it from mRemoteNG as CSV, without passwords.");
        }

        builder.Note(Read);
        ReadFolder(root, [], builder);
    }

    public static bool Recognises(Header header) => header.ColumnOf("NodeType") >= 0 && header.ColumnOf("Hostname") >= 0;

    public static void ReadCsv(Header header, IEnumerable<Row> rows, HostListBuilder builder)
    {
        builder.Note(Read);
        var id = header.ColumnOf("Id");
        var parent = header.ColumnOf("Parent");
        var label = header.ColumnOf("Name");
        var type = header.ColumnOf("NodeType");
        var host = header.ColumnOf("Hostname");
        var port = header.ColumnOf("Port");
        var protocol = header.ColumnOf("Protocol");
        var below = rows.Where(row => row.Line > header.Row.Line && row[type] != header.Row[type]);

        // A folder is written after what it holds.
        var folders = below.Where(row => IsFolder(row[type])).Take(HostListLimits.MaxRows).DistinctBy(row => row[id])
            .ToDictionary(row => row[id], row => new Folder(HostListLimits.Shortened(row[label]), HostListLimits.Shortened(row[parent])));
        foreach (var row in below.Where(row => !IsFolder(row[type])))
        {
            // Cells are not quoted, so a separator in a password can push a part of it under Hostname.
            if (row.Fault is not null || row[port].Any(char.IsLetter))
            {
                builder.Reject(row.Line, row.Fault ?? "The row's port is not a number, so its columns may have shifted.");
                continue;
            }

            var tags = ToolHost.FolderTags(Upwards(row[parent], folders).Take(HostListLimits.MaxDepth).Reverse());
            Add(new ToolHost(row.Line, row[host]) { Port = row[port], Tags = tags }, row[protocol], builder);
        }
    }

    private static IEnumerable<string> Upwards(string id, Dictionary<string, Folder> folders)
    {
        while (folders.TryGetValue(id, out var folder))
        {
            yield return folder.Name;
            id = folder.Parent;
        }
    }

    private static bool IsFolder(string? type) => type?.ToLowerInvariant() is "container" or "root";

    private static void ReadFolder(XmlItem folder, string[] tags, HostListBuilder builder)
    {
        foreach (var node in folder.Children("Node"))
        {
            if (IsFolder(node.Attribute("Type")))
            {
                ReadFolder(node, [.. tags, .. ToolHost.FolderTags([node.Attribute("Name")])], builder);
                continue;
            }

            var host = new ToolHost(node.Line, node.Attribute("Hostname") ?? "") { Port = node.Attribute("Port"), Tags = tags };
            Add(host, node.Attribute("Protocol"), builder);
        }
    }

    private static void Add(ToolHost host, string? protocol, HostListBuilder builder)
    {
        if (protocol is not (null or "" or "RDP" or "PowerShell"))
        {
            builder.Note("Some connections are not RDP, so their hosts may not be Windows.");
        }

        (host with { UsesWinRm = protocol == "PowerShell" }).AddTo(builder);
    }

    private sealed record Folder(string Name, string Parent);
}
