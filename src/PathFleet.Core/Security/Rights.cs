namespace PathFleet.Core.Security;

/// <summary>The bits of an access mask on a file or folder (MS-SMB2 2.2.13.1), and what people call them.</summary>
internal static class Rights
{
    /// <summary>On a file, the right to write to it.</summary>
    public const uint AddFile = 0x2;

    /// <summary>On a file, the right to append to it.</summary>
    public const uint AddSubfolder = 0x4;

    public const uint DeleteChild = 0x40;
    public const uint WriteAttributes = 0x100;
    public const uint Delete = 0x1_0000;
    public const uint ReadControl = 0x2_0000;
    public const uint WriteDac = 0x4_0000;
    public const uint WriteOwner = 0x8_0000;
    public const uint Synchronize = 0x10_0000;

    /// <summary>Either lets its holder give itself every other right.</summary>
    public const uint Control = WriteDac | WriteOwner;

    public const uint ReadAndExecute = 0x12_00A9;
    public const uint FullControl = 0x1F_01FF;

    private const uint Read = 0x12_0089;
    private const uint Execute = 0x12_00A0;
    private const uint Write = 0x116;
    private const uint Modify = 0x13_01BF;
    private const uint GenericAll = 0x1000_0000;
    private const uint GenericExecute = 0x2000_0000;
    private const uint GenericWrite = 0x4000_0000;
    private const uint GenericRead = 0x8000_0000;

    private static readonly (uint Bits, string OnFolder, string OnFile)[] Words =
    [
        (FullControl, "full control", "full control"),
        (Modify, "modify", "modify"),
        (ReadAndExecute, "read and execute", "read and execute"),
        (Read, "read", "read"),
        (Write, "write", "write"),
        (0x1, "list", "read data"),
        (0x20, "traverse", "execute"),
        (AddFile, "create files", "write data"),
        (AddSubfolder, "create folders", "append data"),
        (0x80, "read attributes", "read attributes"),
        (WriteAttributes, "write attributes", "write attributes"),
        (0x10, "write extended attributes", "write extended attributes"),
        (Delete, "delete", "delete"),
        (DeleteChild, "delete subfolders and files", "delete subfolders and files"),
        (WriteDac, "change permissions", "change permissions"),
        (WriteOwner, "take ownership", "take ownership"),
    ];

    /// <summary>With the generic rights spelled out.</summary>
    public static uint Specific(uint mask)
    {
        var specific = mask & FullControl;
        specific |= (mask & GenericAll) != 0 ? FullControl : 0;
        specific |= (mask & GenericWrite) != 0 ? Write | ReadControl | Synchronize : 0;
        specific |= (mask & GenericRead) != 0 ? Read : 0;
        specific |= (mask & GenericExecute) != 0 ? Execute : 0;
        return specific;
    }

    /// <summary>Such as "modify" or "read and execute, create files".</summary>
    public static string Describe(uint mask, bool isFolder = true)
    {
        var held = Specific(mask) | Synchronize;
        var named = Synchronize;
        var words = new List<string>();
        foreach (var (bits, onFolder, onFile) in Words)
        {
            if ((held & bits) == bits && (bits & ~named) != 0)
            {
                named |= bits;
                words.Add(isFolder ? onFolder : onFile);
            }
        }

        return words.Count == 0 ? "no right of note" : string.Join(", ", words);
    }

    /// <summary>The box that is ticked in Explorer, in brackets after a blank; empty for a special permission.</summary>
    public static string AsShownByExplorer(uint granted) => (granted | Synchronize) switch
    {
        FullControl => " (Full control)",
        var held when (held & Modify) == Modify => " (Modify)",
        var held when (held & Write) == Write => " (Write)",
        _ => "",
    };
}
