using PathFleet.Core.HostLists.Formats;
using PathFleet.Core.HostLists.Inventories;
using PathFleet.Core.HostLists.Tables;
using PathFleet.Core.HostLists.Xml;

namespace PathFleet.Core.HostLists;

/// <summary>Reads a list of hosts in whatever shape an administrator's tools wrote it. The content decides, never a file name.</summary>
public static class HostListReader
{
    /// <summary>Stops reading as soon as the stream passes the size limit.</summary>
    /// <exception cref="HostListException">The list is too large, unreadable, ambiguous or empty.</exception>
    public static Task<HostList> ReadAsync(Stream stream, CancellationToken cancellationToken) =>
        ReadAsync(stream, new HostListOptions(), cancellationToken);

    /// <inheritdoc cref="ReadAsync(Stream, CancellationToken)"/>
    public static async Task<HostList> ReadAsync(Stream stream, HostListOptions options, CancellationToken cancellationToken)
    {
        using var content = new MemoryStream();
        var buffer = new byte[81920];
        while (await stream.ReadAsync(buffer, cancellationToken) is > 0 and var count)
        {
            content.Write(buffer, 0, content.Length + count <= HostListLimits.MaxBytes ? count : throw HostListLimits.TooManyBytes());
        }

        return Read(content.ToArray(), options);
    }

    /// <inheritdoc cref="ReadAsync(Stream, CancellationToken)" path="/exception"/>
    public static HostList Read(byte[] content) => Read(content, new HostListOptions());

    /// <inheritdoc cref="ReadAsync(Stream, CancellationToken)" path="/exception"/>
    public static HostList Read(byte[] content, HostListOptions options)
    {
        if (content.Length > HostListLimits.MaxBytes)
        {
            throw HostListLimits.TooManyBytes();
        }

        var builder = new HostListBuilder { Options = options, ReadsFile = true };
        if (Workbook.Recognises(content))
        {
            Workbook.Read(content, builder);
        }
        else if (options.Sheet is not null)
        {
            throw new HostListException("The file is not a workbook, so it has no sheets. Leave the sheet out.");
        }
        else
        {
            ReadText(ListText.Decode(content, builder), builder);
        }

        var list = builder.Build();
        if (options.Column is not null && list.Reading.Column is null)
        {
            throw ColumnChoice.NoSuchColumn([]);
        }

        return list.Hosts.Count + list.Rejected.Count > 0 ? list : throw new HostListException("The list holds no hosts.");
    }

    internal static void ReadText(string text, HostListBuilder builder)
    {
        if (JsonList.Recognises(text))
        {
            JsonList.Read(text, builder);
            return;
        }

        if (XmlList.Recognises(text))
        {
            XmlList.Read(text, builder);
            return;
        }

        // A table comes first when it is plainly one, since its cells can hold text that looks like any other format.
        var lines = ListText.Lines(text);
        var read = (TextTable.StartsWithHeadings(lines) && TextTable.TryRead(lines, builder))
            || NmapOutput.TryRead(lines, builder)
            || YamlInventory.TryRead(text, builder);
        if (read)
        {
            return;
        }

        OtherFormats.Refuse(lines);
        read = AnsibleIni.TryRead(lines, builder)
            || NetView.TryRead(lines, builder)
            || NetGroup.TryRead(lines, builder)
            || (builder.Options.Column is null && HostsFile.TryRead(lines, builder))
            || PropertyList.TryRead(lines, builder)
            || TextTable.TryRead(lines, builder);
        if (!read)
        {
            BareList.Read(lines, builder);
        }
    }
}
