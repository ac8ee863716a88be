namespace PathFleet.Core.Paths;

/// <summary>A registry value's type. A host can store any 32-bit number here, not only the named ones.</summary>
public enum RegistryType : uint
{
    None = 0,
    Sz = 1,
    ExpandSz = 2,
    Binary = 3,
    Dword = 4,
    DwordBigEndian = 5,
    Link = 6,
    MultiSz = 7,
    Qword = 11,
}
