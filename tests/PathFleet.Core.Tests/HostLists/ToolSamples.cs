namespace PathFleet.Core.Tests.HostLists;

/// <summary>Made-up files in the shapes that other tools write, with their hosts, <see cref="Lists.Spelled"/>, and rejections.</summary>
internal static class ToolSamples
{
    public const string Secret = "tr0ub4dor";

    private static readonly string Rule = new('-', 79);

    public static Dictionary<string, (string Text, string Hosts, int Rejected)> All { get; } = new()
    {
        ["Ansible INI"] = ($"""
            jump ansible_connection=local
            localhost
            [iis]
            web[1:2]:5986
            old ansible_ssh_host=192.0.2.9 ansible_password="a ansible_host={Secret}"
            box ansible_host=127.0.0.1 ansible_port=2222
            linux:2222
            [eu:children]
            iis
            """, "web1:5986/Cim#eu#iis web2:5986/Cim#eu#iis old@192.0.2.9#eu#iis linux#eu#iis", 3),
        ["Ansible YAML"] = ($$$"""
            win:
              vars:
                ansible_connection: psrp
                ansible_port: 15985
                ansible_password: !vault |
                  {{{Secret}}}
              hosts:
                app1: {ansible_host: 192.0.2.1}
                app2:
                  ansible_host: "{{ lookup('env', 'A') }}"
            """, "app1@192.0.2.1:15985/Cim#win", 1),
        ["Ansible in JSON"] = ("""{"all": {"children": {"db": {"hosts": {"db2": {"ansible_port": 5985}}}}}}""", "db2:5985/Cim#db", 0),
        ["Bolt"] = ($"""
            groups:
              - name: windows
                config:
                  transport: winrm
                  winrm: {"{"}password: {Secret}, port: 5986{"}"}
                groups:
                  - name: web
                    targets:
                      - app1.lab.test
                      - uri: 192.0.2.2
                        name: app2
                        alias: [shop]
                      - name: The old one
                        config:
                          winrm:
                            host: app3
              - name: canary
                targets:
                  - shop
                  - winrm://admin:{Secret}@db2:5985
                  - docker://builder
                  - _plugin: terraform
            """, "app1.lab.test:5986/Cim#web#windows app2@192.0.2.2:5986/Cim#canary#web#windows app3:5986/Cim#web#windows db2:5985/Cim#canary", 2),
        ["Bolt 1"] = ("nodes:\n  - app1\n  - name: ssh://db2:22", "app1 db2", 0),
        ["RDCMan 2.2"] = ($"""
            <RDCMan schemaVersion="1"><version>2.2</version><file><properties><name>all</name></properties>
            <group><properties><name>Web</name></properties>
            <server><name>app1:3390</name><displayName>Shop</displayName>
            <logonCredentials><password>{Secret}</password></logonCredentials></server>
            </group></file></RDCMan>
            """, "app1#web", 0),
        ["RDCMan 2.9"] = ("""
            <?xml version="1.0" encoding="utf-8"?>
            <RDCMan programVersion="2.93" schemaVersion="3"><file>
            <smartGroup><properties><name>recent</name></properties></smartGroup>
            <group><properties><name>Oslo, Norway</name></properties><group><properties><name>Data</name></properties>
            <server><properties><name>db2</name></properties></server></group></group>
            </file><recentlyUsed><server>all\Oslo\db9</server></recentlyUsed></RDCMan>
            """, "db2#data", 0),
        ["mRemoteNG XML"] = ($"""
            <Connections Name="Connections" ConfVersion="2.5">
            <Node Name="Web" Type="Container" Hostname="stale">
            <Node Name="Shop" Type="Connection" Hostname="app1" Port="3390" Password="{Secret}"/></Node>
            <Node Name="Shell" Type="Connection" Hostname="db2" Protocol="PowerShell" Port="5985"/>
            <Node Name="Empty" Type="Connection" Hostname="" Protocol="RDP" Port="3389"/>
            </Connections>
            """, "app1#web db2:5985/Cim", 1),
        ["mRemoteNG CSV"] = ($"""
            Name;Id;Parent;NodeType;Password;Hostname;Protocol;PuttySession;Port;RDGatewayHostname
            Shop;c1;f1;Connection;{Secret};app1;RDP;Default;3390.0;gw1;
            Shifted;c2;f1;Connection;a;{Secret};app2;RDP;Default;3389;;
            Web;f1;f0;Container;;;RDP;Default;3389;;
            """, "app1#web", 1),
        ["nmap"] = ("""
            # Nmap 7.93 scan initiated as: nmap -v -oN - 192.0.2.0/30
            Nmap scan report for 192.0.2.0 [host down]
            Nmap scan report for app1.lab.test (192.0.2.1)
            Host is up (0.00011s latency).
            rDNS record for 192.0.2.1: other.lab.test

            PORT     STATE SERVICE
            3389/tcp open  ms-wbt-server
            |   Computer name: APP1
            Nmap scan report for 192.0.2.2
            """, "app1.lab.test 192.0.2.2", 0),
        ["nmap grepable"] = (
            "Host: 192.0.2.0 (gone.lab.test)\tStatus: Down\nHost: 192.0.2.1 (app1)\tStatus: Up\n"
            + "Host: 192.0.2.1 (app1)\tPorts: 445/open/tcp//microsoft-ds///, 22/closed/tcp//ssh///\nHost: 192.0.2.2 ()\tPorts: 445/open/tcp/////",
            "app1 192.0.2.2", 0),
        ["nmap list scan"] = (
            "Nmap scan report for 192.0.2.0\nNmap scan report for app1 (192.0.2.1)\nNmap done: 2 IP addresses (0 hosts up) scanned", "app1", 0),
        ["nmap XML"] = ("""
            <?xml version="1.0"?><!DOCTYPE nmaprun><nmaprun>
            <host><status state="up"/><address addr="192.0.2.1" addrtype="ipv4"/>
            <hostnames><hostname name="app1" type="PTR"/></hostnames></host>
            <host><status state="down"/><address addr="192.0.2.3" addrtype="ipv4"/></host>
            </nmaprun>
            """, "app1", 0),
        ["Nessus"] = (
            "Plugin ID,Risk,Host,Protocol,Port,Name,Plugin Output\n"
            + $"1,None,app1,tcp,5985,WinRM,\"[section]\n  hosts: x\n{string.Concat(Enumerable.Repeat("2,Low,kb1,tcp,1,x,y\n", 300))}end\"\n"
            + "2,Low,192.0.2.2,tcp,3389,Traceroute,\n3,Low,app1,tcp,8443,TLS,",
            "app1 192.0.2.2", 0),
        ["Nessus, few columns"] = ("Risk,Host,Protocol,Port,Name\nNone,app1,udp,0,Traceroute", "app1", 0),
        ["Tenable"] = (
            "Plugin,Plugin Name,IP Address,Port,NetBIOS Name,DNS Name\n1,SMB,192.0.2.1,139,LAB\\APP1,app1\n1,SMB,192.0.2.2,139,LAB\\DB2,",
            "app1 192.0.2.2", 0),
        ["Qualys"] = ("IP,DNS,NetBIOS,QID,Port\n192.0.2.1,app1.lab.test,APP1,7,8443\n192.0.2.2,,,7,", "app1.lab.test 192.0.2.2", 0),
        ["OpenVAS"] = ("IP,Hostname,Port,NVT Name\n192.0.2.1,app1,8443,TLS\n192.0.2.1,app1,49152,DCE", "app1", 0),
        ["net group, German"] = (
            $"Gruppenname  Domänencomputer\nBeschreibung Alle\n\nMitglieder\n\n{Rule}\nAPP1$      ann lee      DB2$\nMAIL$\nDer Befehl wurde erfolgreich ausgeführt.",
            "app1 db2 mail", 1),
        ["net group, twice"] = (
            string.Concat(Enumerable.Range(1, 2).Select(n => $"Group name  G{n}\n\nMembers\n\n{Rule}\nDC{n}$\nThe command completed successfully.\n")),
            "dc1 dc2", 0),
        ["net group, rows alone"] = ("APP1$    DB2$    MAIL$\nPC7$     NAS$    WWW$", "app1 db2 mail pc7 nas www", 0),
        ["task sequence"] = ("Serial,OSDComputerName,AssetTag\nsn-1,pc-7,tag-1", "pc-7", 0),
        ["MDT's settings"] = ($"[Default]\nAdminPassword={Secret}\n\n[00:15:5D:00:00:01]\nOSDComputerName=PC-7\nOSInstall=Y", "pc-7", 1),
        ["services by host"] = ("Host,Name,Status\napp1,Spooler,Running\ndb2,Spooler,Running", "app1 db2", 0),
        ["programs by computer"] = ("Name,Computer\nGit,app1\n7-Zip,app1\nGit,db2", "app1 db2", 0),
        ["guests beside their hypervisor"] = ("Name,Host\nMail,esx1\nShop,esx2\nWiki,esx2", "mail shop wiki", 0),
        ["Hyper-V's guests"] = ("Name,MemoryAssigned,ComputerName\napp1,4096,hv1\ndb2,8192,hv1", "app1 db2", 0),
        ["guests with their own names"] = ("VM Name,Computer Name\nShop,app1\nOrders,db2", "app1 db2", 0),
        ["labelled connections"] = (
            $"Name,ConnectionType,Host,Password\nServers,Group,,\nShop,RDP,app1,{Secret}\nOrders,RDP,db2,{Secret}", "app1 db2", 1),
        ["database ports"] = ("Server,Port\ndb2,1433", "db2", 0),
        ["remote services"] = ("Name,MachineName,PSComputerName\nSpooler,.,app1\nSpooler,.,db2\nWinRM,.,", "app1 db2", 1),
        ["remote services as a table"] = ("Status  Name  PSComputerName\n------  ----  --------------\nRunning WinRM app1", "app1", 0),
        ["remote services as JSON"] = ("""[{"Name": "WinRM", "DisplayName": "Remoting", "PSComputerName": "app1"}]""", "app1", 0),
        ["computers asked of one machine"] = ("Name,PSComputerName\nAPP1,dc1\nDB2,dc1", "app1 db2", 0),
        ["a local query"] = ("Name,PSComputerName\nAPP1,", "app1", 0),
        ["RDP and WinRM ports"] = ("app1:3389\ndb2:5985\nnas3:4450", "app1 db2:5985/Cim nas3:4450", 0),
        ["ports beside a protocol"] = ("Server,Protocol,Port\napp1,RDP,3390\ndb2,SMB,4450", "app1 db2:4450", 0),
        ["a port with its transport"] = ("Server,Transport,Port\napp1,registry,5985", "app1:5985/Registry", 0),
        ["hosts file"] = (
            "127.0.1.1 laptop\nff02::1 ip6-allnodes\nfe00::0 ip6-localnet\n0.0.0.0 ads.example\n192.0.2.1 app1 app1.lab.test www # shop\n192.0.2.2\tmail",
            "app1.lab.test mail", 4),
        ["Windows hosts file"] = ("#\t127.0.0.1   localhost\n192.0.2.1 mail\n192.0.2.7 host.docker.internal", "mail", 1),
        ["hosts file without localhost"] = ("127.0.0.1 laptop\n192.0.2.1 mail\n192.0.2.2 shop", "mail shop", 1),
        ["an OU in French"] = ("Nom\tType\nAPP1\tOrdinateur\nParis\tUnité d'organisation\nVentes\tGroupe de sécurité - Global", "app1", 2),
        ["an OU with no headings"] = ("APP1\tComputer\nDB2\tComputer\nRetired\tOrganizational Unit", "app1 db2", 1),
        ["directory objects"] = ("""[{"Name": "APP1", "ObjectClass": "computer"}, {"Name": "Web", "ObjectClass": "organizationalUnit"}]""", "app1", 1),
        ["RVTools, with its own column names"] = (
            "vInfoVMName,vInfoTemplate,vInfoGuestHostName,vInfoHost\nshop,False,app1,esx1\ngold,True,,esx1\ndb2,False,,esx1",
            "app1 db2", 1),
        ["RVTools"] = (
            "VM;Template;SRM Placeholder;DNS Name;OS according to the VMware Tools\napp1;FALSCH;FALSCH;localhost;Microsoft Windows Server 2022\n"
            + "gold;WAHR;FALSCH;;\nstandby;False;True;;\nproxy;False;False;proxy.lab.test;Ubuntu Linux (64-bit)",
            "app1", 3),
    };
}
