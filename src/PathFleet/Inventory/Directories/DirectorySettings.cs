using System.ComponentModel.DataAnnotations;

namespace PathFleet.Inventory.Directories;

internal sealed class DirectorySettings
{
    public const string Section = "Directory";

    /// <summary>How many computers to ask Active Directory for at a time.</summary>
    [Range(1, 1000)]
    public int PageSize { get; set; } = 500;
}
