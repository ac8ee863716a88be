using PathFleet.Remote.Wire;

namespace PathFleet.Remote.Services;

/// <param name="IsRunning">Not while it is starting, stopping or paused.</param>
internal sealed record ServiceState(string Name, bool IsRunning);

/// <summary>One reply to REnumServicesStatusW.</summary>
internal sealed record ServicePage(IReadOnlyList<ServiceState> Services, bool IsLast, uint ResumeAt)
{
    public const uint Running = 4;

    private const uint MoreData = 234;
    private const int RowSize = 36;
    private const int LongestName = 256;

    /// <summary>Null when the host answered with an error.</summary>
    public static ServicePage? Read(ReadOnlySpan<byte> reply)
    {
        var reader = new WireReader(reply);
        var buffer = reader.Bytes(reader.U32());
        reader.Align(4);
        reader.Skip(4);
        var count = reader.U32();
        var resumeAt = reader.U32() == 0 ? 0 : reader.U32();
        var status = reader.U32();
        if (status is not (0 or MoreData))
        {
            return null;
        }

        WireReader.Expect(count <= buffer.Length / RowSize, "it counts more services than it holds");
        var services = new List<ServiceState>();
        for (var row = 0; row < count; row++)
        {
            services.Add(ReadRow(buffer, row * RowSize));
        }

        return new ServicePage(services, status == 0, resumeAt);
    }

    /// <summary>ENUM_SERVICE_STATUSW (MS-SCMR 2.2.11), whose names are offsets into the same buffer.</summary>
    private static ServiceState ReadRow(ReadOnlySpan<byte> buffer, int start)
    {
        var row = new WireReader(buffer);
        row.Seek(start);
        var nameAt = row.U32();
        row.Skip(8);
        var state = row.U32();
        row.Seek(nameAt);
        var text = WireReader.Utf16(row.Bytes(Math.Min(row.Remaining, (LongestName + 1) * sizeof(char))));
        var name = text[..Math.Max(0, text.IndexOf('\0'))];
        WireReader.Expect(name.Length > 0 && !name.Contains('\\') && !name.Any(char.IsControl), "a service has an impossible name");
        return new ServiceState(name, state == Running);
    }
}
