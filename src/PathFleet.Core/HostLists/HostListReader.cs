using PathFleet.Core.HostLists.Formats;
using PathFleet.Core.HostLists.Tables;

namespace PathFleet.Core.HostLists;

/// <summary>Reads a list of hosts in whatever shape an administrator's tools wrote it. The content decides, never a file name.</summary>
public static class HostListReader
{
    /// <summary>Stops reading as soon as the stream passes the size limit.</summary>
    /// <exception cref="HostListException">The list is too large, unreadable, ambiguous or empty.</exception>
    public static async Task<HostList> ReadAsync(Stream stream, CancellationToken cancellationToken)
    {
        using var content = new MemoryStream();
        var buffer = new byte[81920];
        while (await stream.ReadAsync(buffer, cancellationToken) is > 0 and var count)
        {
            content.Write(buffer, 0, content.Length + count <= HostListLimits.MaxBytes ? count : throw HostListLimits.TooManyBytes());
        }

        return Read(content.ToArray());
    }

    /// <inheritdoc cref="ReadAsync" path="/exception"/>
    public static HostList Read(byte[] content)
    {
        if (content.Length > HostListLimits.MaxBytes)
        {
            throw HostListLimits.TooManyBytes();
        }

        var builder = new HostListBuilder();
        if (Workbook.Recognises(content))
        {
            Workbook.Read(content, builder);
        }
        else
        {
            ReadText(ListText.Decode(content, builder), builder);
        }

        var list = builder.Build();
        return list.Hosts.Count + list.Rejected.Count > 0 ? list : throw new HostListException("The list holds no hosts.");
    }

    internal static void ReadText(string text, HostListBuilder builder)
    {
        if (JsonList.Recognises(text))
        {
            JsonList.Read(text, builder);
            return;
        }

        var lines = ListText.Lines(text);
        OtherFormats.Refuse(lines);
        var read = AnsibleInventory.TryRead(lines, builder)
            || NetView.TryRead(lines, builder)
            || PropertyList.TryRead(lines, builder)
            || TextTable.TryRead(lines, builder);
        if (!read)
        {
            BareList.Read(lines, builder);
        }
    }
}
