# Programs that start another one: with other rights or limits, or in the background.
# src/shell/table/schema.ts describes the fields.
programs:
  - names: [arch, busybox, catchsegv, chronic, coreutils, cross-env, daemonize, dbus-run-session, dumb-init, eatmydata]
    wraps: {}
  - names: [fakeroot, firejail, gamemoderun, ifne, linux32, linux64, nocache, noglob, pkexec, prlimit, proxychains]
    wraps: {}
  - names: [proxychains4, rlwrap, rtk, shx, ssh-agent, systemd-cat, systemd-inhibit, tini, torsocks, toybox, unbuffer]
    wraps: {}
  - names: [uutils, valgrind, winpty, with-contenv, xcrun]
    wraps: {}
  - names: [nohup, setsid]
    wraps: { detached: true }
  - names: [timeout]
    options: k|kill-after= s|signal=
    wraps: { skip: 1, detached: true }
  - names: [systemd-run]
    options: p|property= u|unit= E|setenv= on-active=
    wraps: { detached: true }
  - names: [taskset, chrt, gosu]
    wraps: { skip: 1 }
  - names: [chroot]
    options: userspec=
    wraps: { skip: 1 }
  - names: [nice]
    options: n|adjustment=
    wraps: {}
  - names: [ionice]
    options: c|class= n|classdata=
    wraps: {}
  - names: [time]
    options: f|format= o|output=
    wraps: {}
  - names: [stdbuf]
    options: i|input= o|output= e|error=
    wraps: {}
  - names: [caffeinate]
    options: t= w=
    wraps: {}
  - names: [strace]
    options: o= e= s= p= u= E= P=
    wraps: {}
  - names: [ltrace]
    options: o= e= s= p= u=
    wraps: {}
  - names: [unshare]
    options: S= G= R= w|wd|chdir=
    wraps: {}
  - names: [nsenter]
    options: t|target= S= G=
    wraps: {}
  - names: [setpriv]
    options: reuid= regid= groups=
    wraps: {}
  - names: [numactl]
    options: N= m= C=
    wraps: {}
  - names: [retry]
    options: t|times= d|delay=
    wraps: {}
  - names: [xvfb-run]
    options: s|server-args= n|server-num= e= f=
    wraps: {}
  - names: [sshpass]
    options: p= f= d= P=
    wraps: {}
  - names: [cpulimit]
    options: l|limit=
    wraps: {}
