<?xml version="1.0" encoding="UTF-8"?>
<openEMS>
<FDTD NumberOfTimesteps="35330" endCriteria="0.000031623" f_max="12300000000">
<Excitation Type="0" f0="9840000000" fc="2460000000"/>
<BoundaryCond xmin="PML_8" xmax="MUR" ymin="MUR" ymax="MUR" zmin="MUR" zmax="MUR"/>
</FDTD>
<ContinuousStructure CoordSystem="0">
<Properties>
<Material Name="feed_laminate">
<Property Epsilon="3.66" Kappa="0.007413213"/>
<Primitives>
<LinPoly Priority="1" Elevation="-0.508" Length="0.508" NormDir="2"><Vertex X1="18.280028" X2="18.280028"/><Vertex X1="-18.280028" X2="18.280028"/><Vertex X1="-18.280028" X2="4.448"/><Vertex X1="-106.963289" X2="4.448"/><Vertex X1="-106.963289" X2="-4.448"/><Vertex X1="-18.280028" X2="-4.448"/><Vertex X1="-18.280028" X2="-18.280028"/><Vertex X1="18.280028" X2="-18.280028"/></LinPoly>
</Primitives>
</Material>
<Metal Name="copper">

<Primitives>
<Polygon Priority="10" Elevation="0" NormDir="2"><Vertex X1="18.280028" X2="18.280028"/><Vertex X1="-18.280028" X2="18.280028"/><Vertex X1="-18.280028" X2="4.448"/><Vertex X1="-106.963289" X2="4.448"/><Vertex X1="-106.963289" X2="-4.448"/><Vertex X1="-18.280028" X2="-4.448"/><Vertex X1="-18.280028" X2="-18.280028"/><Vertex X1="18.280028" X2="-18.280028"/></Polygon>
<Polygon Priority="10" Elevation="-0.508" NormDir="2"><Vertex X1="3.8395" X2="4.91"/><Vertex X1="-3.8395" X2="4.91"/><Vertex X1="-3.8395" X2="1.112"/><Vertex X1="-1.7085" X2="1.112"/><Vertex X1="-1.7085" X2="0.556"/><Vertex X1="-106.963289" X2="0.556"/><Vertex X1="-106.963289" X2="-0.556"/><Vertex X1="-1.7085" X2="-0.556"/><Vertex X1="-1.7085" X2="-1.112"/><Vertex X1="-3.8395" X2="-1.112"/><Vertex X1="-3.8395" X2="-4.91"/><Vertex X1="3.8395" X2="-4.91"/></Polygon>
</Primitives>
</Metal>
<Excitation Name="source" Type="0" Excite="0,0,1">

<Primitives>
<Box Priority="0"><P1 X="-39.052354" Y="-0.556" Z="-0.508"/><P2 X="-39.052354" Y="0.556" Z="0"/></Box>
</Primitives>
</Excitation>
<ProbeBox Name="port1_u0" Weight="1" Type="0">

<Primitives>
<Box Priority="0"><P1 X="-20.521523" Y="0" Z="-0.508"/><P2 X="-20.521523" Y="0" Z="0"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_i0" Weight="1" Type="1" NormDir="0">

<Primitives>
<Box Priority="0"><P1 X="-19.859707" Y="-1.064" Z="-0.8128"/><P2 X="-19.859707" Y="1.064" Z="-0.2032"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_u1" Weight="1" Type="0">

<Primitives>
<Box Priority="0"><P1 X="-23.168784" Y="0" Z="-0.508"/><P2 X="-23.168784" Y="0" Z="0"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_i1" Weight="1" Type="1" NormDir="0">

<Primitives>
<Box Priority="0"><P1 X="-22.506969" Y="-1.064" Z="-0.8128"/><P2 X="-22.506969" Y="1.064" Z="-0.2032"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_u2" Weight="1" Type="0">

<Primitives>
<Box Priority="0"><P1 X="-24.492415" Y="0" Z="-0.508"/><P2 X="-24.492415" Y="0" Z="0"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_i2" Weight="1" Type="1" NormDir="0">

<Primitives>
<Box Priority="0"><P1 X="-23.830599" Y="-1.064" Z="-0.8128"/><P2 X="-23.830599" Y="1.064" Z="-0.2032"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_u3" Weight="1" Type="0">

<Primitives>
<Box Priority="0"><P1 X="-25.816046" Y="0" Z="-0.508"/><P2 X="-25.816046" Y="0" Z="0"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_i3" Weight="1" Type="1" NormDir="0">

<Primitives>
<Box Priority="0"><P1 X="-25.154231" Y="-1.064" Z="-0.8128"/><P2 X="-25.154231" Y="1.064" Z="-0.2032"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_u4" Weight="1" Type="0">

<Primitives>
<Box Priority="0"><P1 X="-27.139677" Y="0" Z="-0.508"/><P2 X="-27.139677" Y="0" Z="0"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_i4" Weight="1" Type="1" NormDir="0">

<Primitives>
<Box Priority="0"><P1 X="-26.477861" Y="-1.064" Z="-0.8128"/><P2 X="-26.477861" Y="1.064" Z="-0.2032"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_u5" Weight="1" Type="0">

<Primitives>
<Box Priority="0"><P1 X="-28.463308" Y="0" Z="-0.508"/><P2 X="-28.463308" Y="0" Z="0"/></Box>
</Primitives>
</ProbeBox>
<ProbeBox Name="port1_i5" Weight="1" Type="1" NormDir="0">

<Primitives>
<Box Priority="0"><P1 X="-27.801493" Y="-1.064" Z="-0.8128"/><P2 X="-27.801493" Y="1.064" Z="-0.2032"/></Box>
</Primitives>
</ProbeBox>
<DumpBox Name="E_xn" DumpType="10" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="-11.613117"/><P2 X="-31.110569" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="H_xn" DumpType="11" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="-11.613117"/><P2 X="-31.110569" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="E_xp" DumpType="10" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="28.916088" Y="-28.867555" Z="-11.613117"/><P2 X="28.916088" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="H_xp" DumpType="11" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="28.916088" Y="-28.867555" Z="-11.613117"/><P2 X="28.916088" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="E_yn" DumpType="10" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="-11.613117"/><P2 X="28.916088" Y="-28.867555" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="H_yn" DumpType="11" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="-11.613117"/><P2 X="28.916088" Y="-28.867555" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="E_yp" DumpType="10" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="28.851012" Z="-11.613117"/><P2 X="28.916088" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="H_yp" DumpType="11" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="28.851012" Z="-11.613117"/><P2 X="28.916088" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="E_zn" DumpType="10" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="-11.613117"/><P2 X="28.916088" Y="28.851012" Z="-11.613117"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="H_zn" DumpType="11" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="-11.613117"/><P2 X="28.916088" Y="28.851012" Z="-11.613117"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="E_zp" DumpType="10" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="11.150817"/><P2 X="28.916088" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
<DumpBox Name="H_zp" DumpType="11" DumpMode="1" FileType="1" OptResolution="1.499,1.499,1.499">
<FD_Samples>9840000000</FD_Samples>
<Primitives>
<Box Priority="0"><P1 X="-31.110569" Y="-28.867555" Z="11.150817"/><P2 X="28.916088" Y="28.851012" Z="11.150817"/></Box>
</Primitives>
</DumpBox>
</Properties>
<RectilinearGrid DeltaUnit="0.001" CoordSystem="0">
<XLines>-52.123205,-50.81612,-49.509035,-48.20195,-46.894865,-45.58778,-44.280695,-42.97361,-41.666525,-40.35944,-39.052354,-37.728723,-36.405093,-35.081462,-33.757831,-32.4342,-31.110569,-29.786938,-28.463308,-27.139677,-25.816046,-24.492415,-23.168784,-21.845154,-20.521523,-19.197892,-17.874261,-16.55063,-15.227,-13.903369,-12.579738,-11.256107,-9.932476,-8.608845,-7.30176,-6.209765,-5.399041,-4.803407,-4.356682,-4.025774,-3.744502,-3.463231,-3.082687,-2.586325,-2.172691,-1.874874,-1.626693,-1.312331,-0.882151,-0.286517,0.507662,1.616203,2.426926,3.006015,3.436195,3.750557,4.015283,4.346191,4.792916,5.38855,6.199274,7.29127,8.6149,9.938531,11.262162,12.585793,13.909424,15.233054,16.556685,17.896861,19.33631,21.27212,23.820109,26.368099,28.916088,31.464077,34.012067,36.560056</XLines>
<YLines>-36.560056,-33.995889,-31.431722,-28.867555,-26.303389,-23.739222,-21.175055,-19.239523,-17.816824,-16.47684,-15.136856,-13.796872,-12.456888,-11.116904,-9.77692,-8.436936,-7.312011,-6.484861,-5.872769,-5.426108,-5.095248,-4.814016,-4.532785,-4.168839,-3.672549,-3.010828,-2.365651,-1.86936,-1.488871,-1.20764,-0.992581,-0.744436,-0.529376,-0.297774,0,0.297774,0.529376,0.744436,0.992581,1.20764,1.488871,1.86936,2.365651,3.010828,3.672549,4.168839,4.532785,4.814016,5.095248,5.426108,5.872769,6.484861,7.312011,8.436936,9.77692,11.116904,12.456888,13.796872,15.136856,16.47684,17.816824,19.239523,21.158512,23.722679,26.286846,28.851012,31.415179,33.979346,36.560056</YLines>
<ZLines>-18.788028,-16.365924,-13.989521,-11.613117,-9.236713,-6.99741,-5.260807,-3.935505,-2.975804,-2.198903,-1.650502,-1.239201,-0.919301,-0.6908,-0.508,-0.33782,-0.16891,0,0.2285,0.457001,0.776901,1.188202,1.736603,2.513504,3.473205,4.798507,6.53511,8.774413,11.150817,13.527221,15.903624,18.280028</ZLines>
</RectilinearGrid>
</ContinuousStructure>
</openEMS>
