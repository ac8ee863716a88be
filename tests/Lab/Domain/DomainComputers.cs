namespace PathFleet.Lab;

/// <summary>LDIF records for <see cref="SambaDomain.ApplyAsync"/>.</summary>
public static class DomainComputers
{
    public static string Unit(string distinguishedName) => $"dn: {distinguishedName}\nobjectClass: organizationalUnit";

    public static string Record(string name, string unit, string system = "Windows Server 2022 Standard", bool enabled = true) => $"""
        dn: CN={name},{unit}
        objectClass: computer
        sAMAccountName: {name}$
        dNSHostName: {name.ToLowerInvariant()}.lab.test
        operatingSystem: {system}
        userAccountControl: {(enabled ? 0x1020 : 0x1022)}
        """;

    public static string Deletion(string name, string unit) => $"dn: CN={name},{unit}\nchangetype: delete";
}
