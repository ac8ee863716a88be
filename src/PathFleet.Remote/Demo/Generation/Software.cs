namespace PathFleet.Remote.Demo.Generation;

/// <summary>Software that servers commonly carry, with its installers' habits.</summary>
internal static class Software
{
    private const string Programs = @"C:\Program Files";
    private const string Programs32 = @"C:\Program Files (x86)";
    private const string JavaFiles = "java.exe javaw.exe javac.exe jar.exe keytool.exe jli.dll";
    private const string OracleFiles = "sqlplus.exe tnsping.exe exp.exe imp.exe oci.dll oraociei.dll";

    public static Package System32 { get; } = new(
        @"C:\Windows\System32",
        "advapi32.dll attrib.exe certutil.exe chcp.com cmd.exe comp.exe crypt32.dll cscript.exe curl.exe dism.exe expand.exe fc.exe find.exe findstr.exe "
        + "gpupdate.exe hostname.exe icacls.exe ipconfig.exe kernel32.dll klist.exe mmc.exe more.com msiexec.exe net.exe netsh.exe netstat.exe nslookup.exe "
        + "ntdll.dll ole32.dll ping.exe reg.exe robocopy.exe sc.exe schtasks.exe setx.exe shell32.dll shutdown.exe sort.exe systeminfo.exe tar.exe taskkill.exe "
        + "tasklist.exe timeout.exe tracert.exe tree.com user32.dll version.dll wevtutil.exe where.exe whoami.exe winrm.cmd ws2_32.dll xcopy.exe");

    public static Package Puppet { get; } = new($@"{Programs}\Puppet Labs\Puppet\bin", "puppet.bat facter.bat");

    public static Package NetWorker { get; } = new($@"{Programs}\EMC NetWorker\nsr\bin", "save.exe nsrexecd.exe savefs.exe");

    public static Package PowerShell { get; } = new($@"{Programs}\PowerShell\7\", "pwsh.exe") { Version = "7.4.6" };

    public static Package Dotnet { get; } = new($@"{Programs}\dotnet\", "dotnet.exe") { Version = "8.0.11" };

    public static Package Dotnet32 { get; } = new($@"{Programs32}\dotnet\", "dotnet.exe") { Version = "6.0.36", Bits = 32 };

    public static Package WebPlatform { get; } = new($@"{Programs}\Microsoft\Web Platform Installer\", "WebpiCmd.exe");

    public static Package Node { get; } = new($@"{Programs}\nodejs\", "node.exe npm.cmd npx.cmd") { Version = "20.18.1" };

    public static Package Git { get; } = new($@"{Programs}\Git\cmd", "git.exe git-lfs.exe gitk.exe") { Version = "2.47.1.windows.1" };

    public static Package GitUnixTools { get; } = new($@"{Programs}\Git\usr\bin", "bash.exe find.exe grep.exe sed.exe sort.exe ssh.exe tar.exe whoami.exe") { First = true };

    public static Package OracleJava { get; } = new($@"{Programs32}\Common Files\Oracle\Java\javapath", "java.exe javaw.exe javaws.exe")
    {
        First = true,
        Version = "8.0.3910.13",
        Bits = 32,
    };

    public static Package Java11 { get; } = Java("jdk-11.0.25.9-hotspot", "11.0.25");

    public static Package Java17 { get; } = Java("jdk-17.0.13.11-hotspot", "17.0.13");

    public static Package Java21 { get; } = Java("jdk-21.0.5.11-hotspot", "21.0.5");

    public static Package Tomcat { get; } =
        new($@"{Programs}\Apache Software Foundation\Tomcat 9.0\bin", "Tomcat9.exe catalina.bat") { Version = "1.4.0" };

    public static Package Python2 { get; } = new(@"C:\Python27\", "python.exe pythonw.exe")
    {
        First = true,
        Acl = SimulatedAcls.UsersCanAddFiles,
        Version = "2.7.18",
        Bits = 32,
    };

    public static Package Python3 { get; } = new($@"{Programs}\Python312\", "python.exe pythonw.exe python312.dll") { Version = "3.12.8" };

    public static Package OracleClient { get; } = new(@"D:\oracle\product\19.0.0\client_1\bin", OracleFiles) { Version = "19.3.0.0.0" };

    public static Package OldOracleClient { get; } =
        new(@"D:\oracle\product\11.2.0\client_1\bin", OracleFiles) { First = true, Version = "11.2.0.4.0", Bits = 32 };

    public static Package Tools { get; } = new(@"C:\Tools", "PsExec.exe procdump.exe nssm.exe") { Acl = SimulatedAcls.UsersCanAddFiles };

    public static Package Scripts { get; } = new(@"D:\Scripts", "rotate-logs.cmd deploy.cmd") { Acl = SimulatedAcls.EveryoneFullControl };

    public static Package SevenZip { get; } = new($@"{Programs}\7-Zip", "7z.exe 7z.dll");

    public static Package AwsCli { get; } = new($@"{Programs}\Amazon\AWSCLIV2\", "aws.exe");

    public static Package[] Citrix { get; } =
        [new($@"{Programs}\Citrix\HDX\bin\", "CtxSession.exe"), new($@"{Programs32}\Citrix\System32\", "ctxhide.exe")];

    public static Package[] AndroidSdk { get; } =
    [
        new($@"{Programs32}\Android\android-sdk\platform-tools", "adb.exe fastboot.exe") { First = true },
        new($@"{Programs32}\Android\android-sdk\cmdline-tools\latest\bin", "sdkmanager.bat") { First = true },
        new($@"{Programs32}\Android\android-sdk\build-tools\35.0.0", "aapt2.exe zipalign.exe") { First = true },
        new($@"{Programs32}\Android\android-sdk\ndk\27.2.12479018", "ndk-build.cmd") { First = true },
        new($@"{Programs32}\Android\android-sdk\emulator", "emulator.exe") { First = true },
    ];

    public static Package[] SqlServer2019 { get; } = SqlServer(150);

    public static Package[] SqlServer2022 { get; } = SqlServer(160);

    public static Package[] BuildTools { get; } =
    [
        Git,
        Dotnet,
        Node,
        Java21,
        Python3,
        PowerShell,
        new($@"{Programs}\Python312\Scripts\", "pip.exe"),
        new($@"{Programs}\CMake\bin", "cmake.exe ctest.exe"),
        new($@"{Programs}\Go\bin", "go.exe gofmt.exe"),
        new($@"{Programs}\Docker\Docker\resources\bin", "docker.exe kubectl.exe"),
        new($@"{Programs}\Microsoft SDKs\Azure\CLI2\wbin", "az.cmd"),
        new($@"{Programs}\Apache\apache-maven-3.9.9\bin", "mvn.cmd"),
        new($@"{Programs32}\Microsoft Visual Studio\2022\BuildTools\MSBuild\Current\Bin\", "MSBuild.exe"),
        new($@"{Programs32}\Windows Kits\10\Windows Performance Toolkit\", "xperf.exe wpa.exe"),
        new($@"{Programs32}\Windows Kits\10\bin\10.0.22621.0\x64", "signtool.exe rc.exe"),
        new($@"{Programs32}\WiX Toolset v3.14\bin", "candle.exe light.exe"),
        new(@"C:\ProgramData\chocolatey\bin", "choco.exe nuget.exe"),
    ];

    private static Package Java(string release, string version) => new(@"%JAVA_HOME%\bin", JavaFiles)
    {
        Folder = $@"{Programs}\Eclipse Adoptium\{release}\bin",
        Variable = ("JAVA_HOME", $@"{Programs}\Eclipse Adoptium\{release}"),
        Version = version,
    };

    private static Package[] SqlServer(int version) =>
    [
        new($@"{Programs}\Microsoft SQL Server\Client SDK\ODBC\170\Tools\Binn\", "SQLCMD.EXE bcp.exe"),
        new($@"{Programs32}\Microsoft SQL Server\{version}\Tools\Binn\", "SQLPS.exe"),
        new($@"{Programs}\Microsoft SQL Server\{version}\Tools\Binn\", "SQLdiag.exe OSQL.EXE"),
        new($@"{Programs}\Microsoft SQL Server\{version}\DTS\Binn\", "DTExec.exe dtutil.exe"),
        new($@"{Programs}\Azure Data Studio\bin", "azuredatastudio.cmd"),
    ];
}
