using System.Globalization;
using System.Text.Json;

namespace PathFleet.Lab;

/// <summary>Debian's python3-winrm, a client that is used against real Windows hosts.</summary>
public static class PyWinRm
{
    // OpenSSL 3 has dropped the MD4 that its NTLM library asks for, so the password is given as its hashes.
    private const string Script = """
        import json, sys, winrm, xmltodict
        from impacket import ntlm
        url, user, password, encryption, query = json.load(sys.stdin)
        client = winrm.Protocol(
            url, transport='ntlm', username=user, password=f'{"0" * 32}:{ntlm.compute_nthash(password).hex()}', message_encryption=encryption)
        enumeration = 'http://schemas.xmlsoap.org/ws/2004/09/enumeration'
        request = client._get_soap_header(resource_uri='http://schemas.microsoft.com/wbem/wsman/1/wmi/root/cimv2/*', action=enumeration + '/Enumerate')
        request['env:Body'] = {'n:Enumerate': {
            'w:OptimizeEnumeration': None, 'w:Filter': {'@Dialect': 'http://schemas.microsoft.com/wbem/wsman/1/WQL', '#text': query}}}
        try:
            print(client.send_message(xmltodict.unparse({'env:Envelope': request})).decode())
        except winrm.exceptions.WinRMTransportError as error:
            print('HTTP', error.code)
        """;

    /// <summary>The envelope that answers a WQL query, or <c>HTTP</c> and the status of a refusal.</summary>
    public static async Task<string> QueryAsync(WinRmHost host, string wql, bool encrypt, CancellationToken cancellationToken)
    {
        PythonTools.Require("winrm", "python3-winrm");
        PythonTools.Require("impacket", "python3-impacket");
        var url = string.Create(CultureInfo.InvariantCulture, $"http://{host.Address}:{host.Port}/wsman");
        string[] input = [url, WinRmHost.Admin.ToString(), WinRmHost.Admin.Password!, encrypt ? "always" : "never", wql];
        var output = await LabProcess.RunAsync("env", ["no_proxy=*", PythonTools.Interpreter, "-W", "ignore", "-c", Script], cancellationToken, JsonSerializer.Serialize(input));
        return output.Trim();
    }
}
