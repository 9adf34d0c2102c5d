<?xml version='1.0' encoding='UTF-8' standalone='yes' ?><hierarchy rotation="0">
<node text="" resource-id="" class="android.widget.FrameLayout" content-desc="" enabled="true" bounds="[0,0][360,640]">
<node text="$0.00" resource-id="com.example.shop:id/total" class="android.widget.TextView" content-desc="" enabled="true" bounds="[0,40][360,80]" />
<node text="" resource-id="" class="android.view.View" content-desc="" clickable="true" enabled="true" bounds="[0,100][360,140]">
<node text="Add Sencha" resource-id="" class="android.widget.TextView" content-desc="" enabled="true" bounds="[20,110][120,130]" />
</node>
<node text="old" resource-id="com.example.shop:id/note" class="android.widget.EditText" content-desc="Note" clickable="true" enabled="true" bounds="[0,200][360,240]" />
<node text="" resource-id="" class="android.widget.EditText" content-desc="" hint="Password" password="true" enabled="true" bounds="[0,300][360,340]" />
<node text="Gift" resource-id="" class="android.widget.CheckBox" content-desc="" checkable="true" checked="true" enabled="true" bounds="[0,350][360,390]" />
<node text="Pay" resource-id="" class="android.widget.Button" content-desc="" clickable="true" enabled="true" bounds="[0,400][360,440]" />
<node text="Refund" resource-id="" class="android.widget.Button" content-desc="" enabled="true" bounds="[0,0][0,0]" />
</node></hierarchy>
