namespace PathFleet.Platform.Configuration;

internal sealed class WriteSettings
{
    public const string Section = "Writes";

    /// <summary>Turns off every write to a host: apply, rollback and the connection test's scratch value.</summary>
    public bool ReadOnly { get; set; }
}
