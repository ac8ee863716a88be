namespace PathFleet.Core.HostLists.Tables;

/// <summary>A CSV of Nessus, Tenable, Qualys or OpenVAS: a row for each finding, whose Name and Port are not the host's.</summary>
internal static class ScannerExport
{
    public static bool Recognises(IEnumerable<string> headings)
    {
        var keys = headings.Select(Headings.Key).ToList();
        var hasFindings = keys.Exists(key => key is "pluginid" or "pluginname" or "pluginoutput" or "cve" or "synopsis")
            || keys.Exists(key => key is "qid" or "nvtname")
            || (keys.Contains("risk") && keys.Contains("protocol"));
        return hasFindings && keys.Exists(key => key is "host" or "ip" or "ipaddress" or "dnsname" or "fqdn");
    }

    public static ColumnRole RoleOf(string heading) => Headings.Key(heading) switch
    {
        // The NetBIOS name comes with its domain, or as UNKNOWN\NAME.
        "name" or "port" or "netbios" or "netbiosname" or "tags" => ColumnRole.None,
        "dns" => ColumnRole.DnsName,
        "host" => ColumnRole.Name,
        "ip" or "ipaddress" => ColumnRole.Account,
        _ => Headings.RoleOf(heading),
    };
}
